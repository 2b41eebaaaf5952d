using Scoreline.Contracts.Alerts;
using Scoreline.Gateway.WebConsole.Requests;

namespace Scoreline.Gateway.WebConsole.Alerts;

internal static class AlertRoutes
{
    public static void Map(IEndpointRouteBuilder portfolio)
    {
        portfolio.MapPage<AlertsPage>("/alerts");
        portfolio.MapGet(
            "/alerts/{id}", async (string id, Visit visit) => new GoTo(CauseOf(await visit.Portfolio.AlertAsync(id, visit.Aborted))));
        portfolio.MapPost("/alerts/{id}/acknowledge", async (string id, Visit visit) =>
        {
            var alert = await visit.Portfolio.AcknowledgeAsync(id, visit.Form.Text("note"), visit.Aborted);
            return new GoTo(CauseOf(alert), "The alert is acknowledged.");
        });
    }

    /// <summary>The page that shows why the alert was raised.</summary>
    public static string CauseOf(Alert alert)
    {
        var page = alert.Kind switch { AlertKind.Drift => "drift", AlertKind.Silence => "decisions", _ => "performance" };
        return Links.With(new Links(alert.Portfolio).To(page), ("alert", alert.Id), ("model", alert.ModelId));
    }

    public static string TitleOf(Alert alert) => alert.Kind switch
    {
        AlertKind.Drift => $"Drift in {alert.Subject}",
        AlertKind.Silence => "No traffic",
        _ => $"{alert.Kind} has decayed",
    };
}
