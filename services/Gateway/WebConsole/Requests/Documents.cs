using System.Text.Json;
using Scoreline.Contracts;

namespace Scoreline.Gateway.WebConsole.Requests;

internal static class Documents
{
    /// <summary>Reads a part of an answer that the API's types leave as JSON, such as a policy or a profile.</summary>
    public static T As<T>(this JsonElement json) => json.Deserialize<T>(ScorelineJson.Options)!;
}
