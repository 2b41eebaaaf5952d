using Scoreline.Modeling.Regression;
using Scoreline.Models.Files;
using static System.FormattableString;

namespace Scoreline.Modeling.Selection;

/// <summary>Adds and removes whole characteristics, one at a time, while the criterion improves.</summary>
internal sealed class Stepwise(Candidates candidates, SelectionOptions options, CancellationToken cancellation)
{
    // Newton's quadratic ranks every move from one pass over the rows, and only the most promising are fitted in full.
    private const int MovesFitted = 3;

    private readonly GlmProblem problem = candidates.Problem;
    private readonly double total = candidates.Problem.Weights.Sum();
    private readonly int cap = options.MaxCharacteristics ?? int.MaxValue;

    public (IReadOnlyList<DroppedColumn> Dropped, SelectionRecord Record) Run()
    {
        var state = Fit([.. candidates.All.Where(c => c.Forced || options.Method == SelectionMethod.Backward)], null);
        var (steps, visited) = (new List<SelectionStep>(), new HashSet<string> { Key(state.Members) });

        // No set of characteristics is visited twice, so the search ends; the bound keeps it short.
        while (steps.Count < 4 * candidates.All.Count && BestMove(state, visited) is { } move)
        {
            state = move.To;
            visited.Add(Key(state.Members));
            var (misfit, parameters) = (Inference.Misfit(problem, state.Deviance), 1 + state.Members.Sum(c => c.Freedom));
            steps.Add(new SelectionStep(
                move.Adds ? SelectionAction.Add : SelectionAction.Remove,
                move.Candidate.Name,
                state.Deviance,
                misfit + (2 * parameters),
                misfit + (Math.Log(total) * parameters),
                move.PValue));
        }

        var left = Preview(state, candidates.All.Except(state.Members));
        return ([.. left.Select(move => new DroppedColumn(move.Candidate.Name, WhyNot(move)))], new SelectionRecord(steps));
    }

    private static string Key(IEnumerable<Candidate> members) => string.Join('\n', members.Select(c => c.Name));

    private static int[] Regressors(IEnumerable<Candidate> members) => [.. members.SelectMany(c => c.Regressors)];

    private Candidate[] Toggle(State state, Candidate changed) =>
        [.. candidates.All.Where(c => state.Members.Contains(c) != (c == changed))];

    private Move? BestMove(State state, HashSet<string> visited)
    {
        var (adds, removes) =
            (options.Method != SelectionMethod.Backward, options.Method is SelectionMethod.Backward or SelectionMethod.TwoWay);
        var allowed = candidates.All.Where(c => state.Members.Contains(c) ? removes && !c.Forced : adds && state.Members.Length < cap);
        var promising = Preview(state, allowed.Where(c => !visited.Contains(Key(Toggle(state, c)))))
            .GroupBy(move => move.Adds)
            .SelectMany(moves => Ranked(moves).Take(MovesFitted));
        var fitted = promising.Select(move => Judge(state, move.Candidate, Fit(move.To.Members, state))).ToArray();
        var compelled = state.Members.Length > cap || options.Method == SelectionMethod.None;
        return Ranked(fitted.Where(move => move.Merit > 0 || compelled)).FirstOrDefault();
    }

    // Under p-values, what no longer belongs leaves before anything enters. The gain settles p-values too small to tell apart.
    private IOrderedEnumerable<Move> Ranked(IEnumerable<Move> moves) => moves
        .OrderBy(move => options.Criterion == SelectionCriterion.PValue && move.Adds)
        .ThenByDescending(move => move.Merit)
        .ThenBy(move => move.To.Deviance);

    private Move[] Preview(State state, IEnumerable<Candidate> changes)
    {
        var centred = problem.Centred(state.Coefficients);
        var quadratic = new Quadratic(problem, state.Coefficients, problem.Expand(centred, cancellation));
        var now = quadratic.Gain(Regressors(state.Members));
        return
        [
            .. changes.Select(c =>
            {
                var members = Toggle(state, c);
                return Judge(
                    state, c, state with { Members = members, Deviance = state.Deviance + now - quadratic.Gain(Regressors(members)) });
            }),
        ];
    }

    private Move Judge(State from, Candidate candidate, State to)
    {
        var sign = to.Members.Length > from.Members.Length ? 1 : -1;
        var gain = sign * (Inference.Misfit(problem, from.Deviance) - Inference.Misfit(problem, to.Deviance));
        var pValue = Inference.Test(candidate.Name, gain, candidate.Freedom).PValue;
        var worth = options.Criterion switch
        {
            SelectionCriterion.Aic => gain - (2 * candidate.Freedom),
            SelectionCriterion.Bic => gain - (Math.Log(total) * candidate.Freedom),
            _ => Math.Log(options.PValue / pValue),
        };
        return new Move(candidate, sign > 0, to, sign * worth, pValue);
    }

    private State Fit(Candidate[] members, State? near)
    {
        var regressors = Regressors(members);
        var part = problem.Keep(regressors);
        double[]? start = near is null
            ? null
            : [near.Coefficients[0] + problem.MeanEffect(near.Coefficients), .. regressors.Select(j => near.Coefficients[j + 1])];
        start?[0] -= part.MeanEffect(start);
        var fit = Glm.Fit(part, new GlmOptions { Start = start, Tolerance = 1e-4 }, cancellation);
        if (fit.Status != GlmStatus.Converged)
        {
            // Separation is the family's to report. The search needs only a finite point to compare from.
            fit = Glm.Fit(
                part,
                new GlmOptions { Ridge = [.. Estimate.WeakRidge(part).Select(ridge => ridge / 1000)], Tolerance = 1e-4 },
                cancellation);
        }

        var coefficients = new double[problem.X.Count + 1];
        foreach (var (i, j) in regressors.Prepend(-1).Index())
        {
            coefficients[j + 1] = fit.Coefficients[i];
        }

        return new State(members, coefficients, fit.Deviance);
    }

    private string WhyNot(Move move) => options switch
    {
        _ when options.Method == SelectionMethod.None || (move.Merit > 0 && move.To.Members.Length > cap) =>
            $"beyond the cap of {cap} characteristics",
        { Criterion: SelectionCriterion.PValue } =>
            Invariant($"stepwise selection: beside those kept, its p-value is about {move.PValue:G2}"),
        _ => "stepwise selection: adding it would change "
            + Invariant($"{options.Criterion.ToString().ToUpperInvariant()} by about {-move.Merit:+0.0;-0.0}"),
    };

    private sealed record State(Candidate[] Members, double[] Coefficients, double Deviance);

    /// <param name="Merit">Above zero when the move improves the criterion.</param>
    private sealed record Move(Candidate Candidate, bool Adds, State To, double Merit, double PValue);
}
