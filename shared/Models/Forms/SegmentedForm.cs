using Scoreline.Contracts;
using Scoreline.Models.Cards;
using Scoreline.Models.Files;
using Scoreline.Models.Inputs;

namespace Scoreline.Models.Forms;

/// <summary>
/// A model for each part of the population, all on the file's scale. An application belongs to the first segment that it meets.
/// </summary>
public sealed record SegmentedForm : ModelForm
{
    public required IReadOnlyList<Segment> Segments { get; init; }

    public override bool IsFlexible() => Segments.Any(segment => segment.Form.IsFlexible());

    internal override FormScorer Compile(ModelFile model, InputSchema schema) =>
        Segments is [.., { When: null }] && Segments.All(segment => segment?.Form is not (null or SegmentedForm))
            ? new SegmentedScorer(Segments, model, schema)
            : throw new InputException("The last segment must have no condition, and no segment may have segments of its own.");
}

public sealed record Segment
{
    public required string Name { get; init; }

    /// <summary>A condition on the inputs, or null for all the rest.</summary>
    public string? When { get; init; }

    /// <summary>How far the segment's mean score is below the population's. It counts against <see cref="DecidedBy"/> in reasons.</summary>
    public double PointsBelowMean { get; init; }

    /// <summary>The characteristics that put an application in this segment.</summary>
    public IReadOnlyList<string> DecidedBy { get; init; } = [];

    /// <summary>The segment's own bins and points, for some of the model's characteristics.</summary>
    public required IReadOnlyList<Characteristic> Characteristics { get; init; }

    public required ModelForm Form { get; init; }
}
