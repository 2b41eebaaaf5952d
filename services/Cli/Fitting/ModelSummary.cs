using Scoreline.Cli.Terminal;
using Scoreline.Models.Files;
using Scoreline.Models.Forms;

namespace Scoreline.Cli.Fitting;

/// <summary>What a model is, how it measured, and what was left out of it.</summary>
internal static class ModelSummary
{
    public static void Json(Model model)
    {
        var (file, record) = (model.File, model.File.Training);
        Output.Json(new
        {
            ModelId = model.Id,
            file.Family,
            file.Scale,
            file.Policy,
            file.Characteristics,
            (file.Form as SegmentedForm)?.Segments,
            record?.Train,
            record?.Validation,
            record?.Holdout,
            record?.TimeSplit,
            record?.CrossValidation,
            record?.Bootstrap,
            record?.Balance,
            record?.Selection,
            record?.Regression,
            record?.Segmentation,
            record?.RejectInference,
            record?.Findings,
            record?.Dropped,
            record?.Exclusions,
            record?.Warnings,
        });
    }

    public static void Warn(Model model)
    {
        Output.Warn(model.File.Training?.Warnings ?? []);
    }

    public static void Print(Model model)
    {
        var (file, count) = (model.File, model.File.Characteristics.Count);
        Output.Line($"Model {model.Id}: {file.Family}, {count} characteristic{(count == 1 ? "" : "s")}, "
            + $"declining at or below {file.Policy.Cutoff}");
        if (file.Training is not { } record)
        {
            return;
        }

        Output.Line();
        Output.Table(["", ">Rows", ">Bads", ">AUC", ">Gini", ">KS", ""], PerformanceRows(record));
        if (record.Balance is { } balance)
        {
            Heading($"Fitted on {balance.Rows:N0} rebalanced rows, {Percent(balance.FittedBadRate)} bad, "
                + $"then corrected to {Percent(balance.TrueBadRate)}.");
        }

        PrintSegments(record.Segmentation);
        PrintRejects(record.RejectInference);
        PrintList("Rows left out", record.Exclusions.Select(exclusion => $"{exclusion.Rows:N0}: {exclusion.Reason}"));
        PrintList("Columns left out", record.Dropped.Select(column => $"{column.Name}: {column.Reason}"));
    }

    public static void Heading(string text)
    {
        Output.Line();
        Output.Line(text);
    }

    private static string Percent(double share) => $"{100 * share:F1}%";

    private static IEnumerable<string[]> PerformanceRows(TrainingRecord record) => new[]
    {
        Row("Training", record.Train, record.TimeSplit?.Train),
        Row("Validation", record.Validation, null),
        Row("Holdout", record.Holdout, record.TimeSplit?.Holdout),
        Row("Cross-validation", "folds", record.CrossValidation),
        Row("Bootstrap", "samples", record.Bootstrap),
    }.OfType<string[]>();

    private static string[]? Row(string name, Performance? p, Period? period) => p is null
        ? null
        : [name, $"{p.Rows:N0}", $"{p.Bads:N0}", $"{p.Auc:F4}", $"{p.Gini:F4}", $"{p.Ks:F4}",
            period is null ? "" : $"{period.From:O} to {period.To:O}"];

    private static string[]? Row(string name, string parts, ResamplingEstimate? e) => e is null
        ? null
        : [name, "", "", $"{e.Auc:F4}", $"{e.Gini:F4}", $"{e.Ks:F4}",
            $"{e.Repeats.Count} {parts}, AUC standard deviation {e.AucStandardDeviation:F4}"];

    private static void PrintSegments(SegmentationRecord? record)
    {
        if (record is not null)
        {
            Heading($"Segments (AUC on the {(record.OnHoldout ? "holdout" : "training rows")})");
            Output.Table(
                ["", ">Training rows", ">Bads", ">AUC", ">Unsegmented", ""],
                [
                    .. record.Segments.Select(
                        s => new[] { s.Name, $"{s.Rows:N0}", $"{s.Bads:N0}", $"{s.Auc:F4}", $"{s.UnsegmentedAuc:F4}", "" }),
                    ["All", "", "", $"{record.Auc:F4}", $"{record.UnsegmentedAuc:F4}", record.PValue is { } p ? $"p = {p:G2}" : ""],
                ]);
        }
    }

    private static void PrintRejects(RejectInferenceRecord? record)
    {
        if (record is null)
        {
            return;
        }

        Heading($"Reject inference: {record.Method}, from {record.Rejects:N0} rejects. Accepted {Percent(record.AcceptedBadRate)} bad"
            + (record.InferredBadRate is { } rate ? $", rejects inferred {Percent(rate)} bad" : "")
            + (record.Correlation is { } rho ? $", correlation {rho:F2} (standard error {record.CorrelationStandardError:F2})." : "."));
        Output.Table(
            [record.OnHoldout ? "Holdout" : "Training", ">AUC, accepted", ">AUC bounds, all", ">Mean PD, accepted", ">Mean PD, rejected"],
            [Cells("Without", record.Without), Cells("With", record.With)]);

        static string[] Cells(string name, RejectComparison c) =>
        [
            name, $"{c.Accepted.Auc:F4}", string.Join(" to ", c.AucBounds.Select(auc => $"{auc:F4}")),
            Percent(c.AcceptedMeanPd), Percent(c.RejectedMeanPd),
        ];
    }

    private static void PrintList(string heading, IEnumerable<string> items)
    {
        foreach (var (i, item) in items.Index())
        {
            if (i == 0)
            {
                Heading(heading);
            }

            Output.Line($"  {item}");
        }
    }
}
