using Scoreline.Contracts;
using Scoreline.Contracts.Access;
using Scoreline.Contracts.Decisions;
using Scoreline.Hosting.Audit;
using Scoreline.Hosting.Http;
using Scoreline.Hosting.Storage;
using Scoreline.Scoring.Counting;

namespace Scoreline.Scoring.Log;

/// <summary>The two things that can happen to a logged decision. Neither changes the answer that was given.</summary>
internal sealed class LogAmendments(Store store, LogReader reader, AuditTrail audit, TimeProvider clock)
{
    public async Task<LoggedDecision> OverrideAsync(string portfolio, string applicationId, OverrideRequest request, Identity caller)
    {
        var entry = new DecisionOverride(request.Decision, StrictJson.RequireText(request.Reason, "reason"), caller.Owner, clock.Now());
        var decision = await reader.GetAsync(portfolio, applicationId);
        return await store.WriteAsync(async session =>
        {
            var key = new { portfolio, applicationId, entry = Stored.Json(entry) };
            const string Where = "where portfolio = @portfolio and application_id = @applicationId";
            var earlier = Stored.ParseOrNull<DecisionOverride>(
                await session.FindAsync<string>($"select override from scoring.decisions {Where} for update", key));
            var from = earlier?.Decision ?? decision.Decision;
            if (from == request.Decision)
            {
                throw new ConflictException($"The decision is already '{ScorelineJson.Spell(from)}'.");
            }

            await session.ExecuteAsync($"update scoring.decisions set override = @entry {Where}", key);
            if (earlier is null)
            {
                await session.InsertAsync(Observations.RowOf(
                    [new(portfolio, decision.AppliedAt, ObservationKind.Override, [new ModelPlacement(decision.ModelId, null)])]));
            }

            await audit.AppendAsync(session, caller, new Change(
                portfolio, "decision.overridden", applicationId, entry.Reason, new { from, to = request.Decision }));
            return decision with { Override = entry };
        });
    }

    public async Task EraseAsync(string portfolio, string applicationId, string? reason, Identity caller)
    {
        await reader.GetAsync(portfolio, applicationId);
        await store.WriteAsync(async session =>
        {
            if (0 < await session.ExecuteAsync(
                """
                update scoring.decisions set attributes = null
                where portfolio = @portfolio and application_id = @applicationId and attributes is not null
                """,
                new { portfolio, applicationId }))
            {
                await audit.AppendAsync(
                    session, caller, new Change(portfolio, "decision.erased", applicationId, StrictJson.LimitText(reason, "reason")));
            }
        });
    }
}
