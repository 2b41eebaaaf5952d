using System.Buffers;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Scoreline.Contracts;
using Scoreline.Contracts.Decisions;
using Scoreline.Hosting.Http;
using Scoreline.Hosting.Storage;
using Scoreline.Scoring.Counting;
using Scoreline.Scoring.Deployments;
using Scoreline.Scoring.Log;

namespace Scoreline.Scoring.Decisions;

/// <summary>A logged decision as JSON, or the reason that there is none.</summary>
internal readonly record struct Answer(byte[]? Json, DecisionError? Error);

/// <summary>Answers applications, and returns only what is already in the log.</summary>
internal sealed class Decider(LiveDeployments deployments, LogWriter log, ScoringMetrics metrics, TimeProvider clock)
{
    /// <exception cref="ConflictException">The portfolio has no champion.</exception>
    /// <exception cref="UnavailableException">The log cannot be written, or is too far behind.</exception>
    public async Task<Answer[]> DecideAsync(string portfolio, JsonElement[] applications)
    {
        var started = Stopwatch.GetTimestamp();
        var deployment = await deployments.GetAsync(portfolio);
        var champion = deployment.Champion
            ?? throw new ConflictException($"Portfolio '{portfolio}' has no champion yet. Promote a model first.");
        var now = clock.Now();
        var entries = Array.ConvertAll(applications, application => Enter(deployment, champion, application, now));
        await log.WriteAsync(entries);
        var answers = Array.ConvertAll(entries, AnswerTo);
        metrics.Record(portfolio, entries, Stopwatch.GetElapsedTime(started));
        return answers;
    }

    /// <summary>The body of the reply to a batch, with an error in the place of each application that has no decision.</summary>
    public static ReadOnlyMemory<byte> BatchJson(Answer[] answers)
    {
        var parts = Array.ConvertAll(
            answers, answer => answer.Json ?? JsonSerializer.SerializeToUtf8Bytes(answer.Error, StrictJson.Options));
        var body = new ArrayBufferWriter<byte>(parts.Sum(part => part.Length + 1) + 16);
        body.Write("{\"decisions\":["u8);
        for (var i = 0; i < parts.Length; i++)
        {
            body.Write(i > 0 ? ","u8 : []);
            body.Write(parts[i]);
        }

        body.Write("]}"u8);
        return body.WrittenMemory;
    }

    private static LogEntry Enter(Deployment deployment, LiveModel champion, JsonElement json, DateTimeOffset now)
    {
        var portfolio = deployment.Portfolio.Name;
        var (appliedAt, attributes) = (now, (byte[]?)null);
        try
        {
            var application = ScoreRequest.Read(json);
            appliedAt = application.AppliedAt < now ? application.AppliedAt.Value : now;
            attributes = JsonMarshal.GetRawUtf8Value(application.Attributes).ToArray();
            var judgement = Judge.Decide(deployment, champion, application, now);
            return new LogEntry(portfolio, application.ApplicationId, attributes, new Observation(
                portfolio, appliedAt, ObservationKind.Decision, judgement.Placements))
            {
                Row = new LogRow(
                    now, judgement.Decision.Decision, DecisionJson.Of(judgement.Decision),
                    judgement.Shadows.Count == 0 ? null : DecisionJson.Of(judgement.Shadows)),
            };
        }
        catch (InputException error)
        {
            // It still goes to the log: an earlier champion may have decided this id, and that decision stands.
            var invalid = new Observation(portfolio, appliedAt, ObservationKind.Invalid, [new ModelPlacement(champion.Id, null)]);
            return new LogEntry(portfolio, ScoreRequest.IdOf(json), attributes, invalid) { Refusal = error.Message };
        }
    }

    private static Answer AnswerTo(LogEntry entry) => entry switch
    {
        { Earlier: { } earlier, Attributes: { } attributes } => SameAttributes(earlier.Attributes, attributes)
            ? new Answer(Encoding.UTF8.GetBytes(earlier.Answer), null)
            : Refuse(entry, "This applicationId already has a decision, made on other attributes.", StatusCodes.Status409Conflict),
        { Row: { } row } => new Answer(row.Answer, null),
        _ => Refuse(entry, entry.Refusal!, StatusCodes.Status400BadRequest),
    };

    private static Answer Refuse(LogEntry entry, string error, int status) =>
        new(null, new DecisionError(entry.ApplicationId, error, status));

    // Order, spacing and the spelling of numbers do not matter. Once erased there is nothing to differ from.
    private static bool SameAttributes(string? logged, byte[] given)
    {
        try
        {
            return logged is null || JsonElement.DeepEquals(JsonElement.Parse(logged), JsonElement.Parse(given));
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException)
        {
            // Half of a surrogate pair cannot be compared as text.
            return logged == Encoding.UTF8.GetString(given);
        }
    }
}
