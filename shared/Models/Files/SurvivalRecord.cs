using System.Text.Json.Serialization;
using Scoreline.Models.Forms;

namespace Scoreline.Models.Files;

/// <summary>What carries a hazard model's PD from its own horizon to another.</summary>
/// <param name="Horizon">The time by which the model's PD is the chance of default.</param>
/// <param name="FollowUp">The longest time observed.</param>
/// <param name="Hazards">The cumulative hazard of the average applicant at each of <paramref name="Times"/>.</param>
public sealed record SurvivalRecord(
    double Horizon,
    double FollowUp,
    [property: JsonConverter(typeof(OneLine<IReadOnlyList<double>>))] IReadOnlyList<double> Times,
    [property: JsonConverter(typeof(OneLine<IReadOnlyList<double>>))] IReadOnlyList<double> Hazards);
