using Scoreline.Contracts;
using Scoreline.Contracts.Promotions;
using Scoreline.Hosting.Http;
using Scoreline.Hosting.Storage;

namespace Scoreline.Monitoring.Promotions;

internal sealed class PromotionTable(Store store, TimeProvider clock)
{
    public async Task<Promotion> GetAsync(string portfolio, string id) =>
        Stored.ParseOrNull<Promotion>(await store.FindAsync<string>(
            "select body from monitoring.promotions where portfolio = @portfolio and id = @id", new { portfolio, id }))
        ?? throw new NotFoundException($"Portfolio '{portfolio}' has no promotion '{id}'.");

    public async Task<Page<Promotion>> ListAsync(string portfolio, PromotionStatus? status, PageQuery page)
    {
        var wanted = status is null ? "" : ScorelineJson.Spell(status.Value);
        return page.Of<Promotion>(await store.QueryAsync<(long, string, string)>(
            """
            select requested_at, id, body from monitoring.promotions
            where portfolio = @portfolio and @wanted in ('', status) and (requested_at, id) < (@At, @Id)
            order by requested_at desc, id desc limit @Take
            """,
            new { portfolio, wanted, page.Position().At, page.Position().Id, Take = page.Take() }));
    }

    public static Task SaveAsync(Session session, string portfolio, Promotion promotion) => session.ExecuteAsync(
        """
        insert into monitoring.promotions values (@Id, @portfolio, @status, @at, @body)
        on conflict (id) do update set status = @status, body = @body
        """,
        new
        {
            promotion.Id,
            portfolio,
            status = ScorelineJson.Spell(promotion.Status),
            at = promotion.RequestedAt.Ms(),
            body = Stored.Json(promotion),
        });

    /// <summary>Refuses every waiting request: its evidence is against a champion or policy that is no longer live.</summary>
    public async Task MakeStaleAsync(Session session, string portfolio)
    {
        foreach (var body in await session.QueryAsync<string>(
            "select body from monitoring.promotions where portfolio = @portfolio and status = 'pending'", new { portfolio }))
        {
            var stale = Stored.Parse<Promotion>(body)
                .Settled(PromotionStatus.Refused, null, "It went stale: the champion or its policy changed while it waited.", clock.Now());
            await SaveAsync(session, portfolio, stale with { Stale = true });
        }
    }
}
