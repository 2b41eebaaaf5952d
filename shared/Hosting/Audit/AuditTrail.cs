using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Scoreline.Contracts;
using Scoreline.Contracts.Access;
using Scoreline.Contracts.Audit;
using Scoreline.Hosting.Http;
using Scoreline.Hosting.Storage;

namespace Scoreline.Hosting.Audit;

/// <summary>A change to record: what was done to what, and why.</summary>
public sealed record Change(string? Portfolio, string Action, string Subject, string? Reason = null, object? Details = null);

/// <summary>One hash chain for the whole platform. An entry commits with the change that it records, so neither exists alone.</summary>
public sealed class AuditTrail(Store store, TimeProvider clock)
{
    private const int PageSize = 5000;

    /// <summary>Stands in for a caller when the platform acts on a stored request or on its settings.</summary>
    public static Identity OnBehalfOf(string owner) => new(owner, "", "", [], null);

    public async Task AppendAsync(Session session, Identity actor, Change change)
    {
        var head = await session.FindAsync<(long Sequence, string Hash)>("select sequence, hash from platform.audit_head for update");
        var details = change.Details is null
            ? (JsonElement?)null
            : JsonSerializer.SerializeToElement(change.Details, ScorelineJson.Options);
        var keyId = actor.KeyId is "" ? null : actor.KeyId;
        var entry = new AuditEntry(head.Sequence + 1, clock.Now(), change.Portfolio, actor.Owner, keyId, change.Action, change.Subject,
            change.Reason, details, "");
        var body = Stored.Json(entry);
        await session.ExecuteAsync(
            """
            insert into platform.audit values (@Sequence, @Portfolio, @body, @hash);
            update platform.audit_head set sequence = @Sequence, hash = @hash
            """,
            new { entry.Sequence, change.Portfolio, body, hash = Link(head.Hash, body) });
    }

    /// <summary>Newest first: one portfolio's entries, or all of them.</summary>
    public async Task<Page<AuditEntry>> ListAsync(string? portfolio, PageQuery page) => page.Of(
        await store.QueryAsync<(long Sequence, string Body, string Hash)>(
            $"""
            select sequence, body, hash from platform.audit
            where sequence < @At {(portfolio is null ? "" : "and portfolio = @portfolio")} order by sequence desc limit @Take
            """,
            new { portfolio, page.Position().At, Take = page.Take() }),
        row => (row.Sequence, ""),
        row => Stored.Parse<AuditEntry>(row.Body) with { Hash = row.Hash });

    /// <param name="knownHash">A head from an earlier check, which must still be in the chain.</param>
    public async Task<AuditVerification> VerifyAsync(string? knownHash)
    {
        var head = await store.FindAsync<(long Sequence, string Hash)>("select sequence, hash from platform.audit_head");
        var (checkedUpTo, previous, found) = (0L, "", knownHash is null);
        IReadOnlyList<(long Sequence, string? Portfolio, string Body, string Hash)> rows;
        do
        {
            rows = await store.QueryAsync<(long, string?, string, string)>(
                """
                select sequence, portfolio, body, hash from platform.audit
                where sequence > @checkedUpTo order by sequence limit @PageSize
                """,
                new { checkedUpTo, PageSize });
            foreach (var row in rows)
            {
                if (row.Sequence != checkedUpTo + 1)
                {
                    return Broken("is absent");
                }

                if (row.Hash != Link(previous, row.Body) || row.Portfolio != Stored.Parse<AuditEntry>(row.Body).Portfolio
                    || (row.Sequence == head.Sequence && row.Hash != head.Hash))
                {
                    return Broken("was altered");
                }

                (checkedUpTo, previous, found) = (row.Sequence, row.Hash, found || row.Hash == knownHash);
            }
        }
        while (rows.Count == PageSize);

        return checkedUpTo < head.Sequence
            ? Broken("is absent")
            : new AuditVerification(found, checkedUpTo, previous, null, found ? null : "The chain does not hold the hash that was given.");

        AuditVerification Broken(string how) => new(false, checkedUpTo, previous, checkedUpTo + 1, $"Entry {checkedUpTo + 1} {how}.");
    }

    private static string Link(string previous, string body) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(previous + body)));
}
