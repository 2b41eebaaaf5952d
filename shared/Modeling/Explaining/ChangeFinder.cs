using Scoreline.Contracts;
using Scoreline.Contracts.Decisions;
using Scoreline.Models.Cards;
using Scoreline.Models.Forms;
using Scoreline.Models.Policies;
using Scoreline.Models.Scoring;

namespace Scoreline.Modeling.Explaining;

/// <summary>
/// Finds the smallest change that passes: the fewest characteristics, and among those the least distance through the training
/// population. The answer is always decided again in full, so it passes every rule of the policy.
/// </summary>
internal sealed class ChangeFinder
{
    private const int MaxSteps = 2_000_000;

    private readonly Scorer scorer;
    private readonly double[] row;
    private readonly Move[][] moves;
    private readonly double[] bestGains;
    private readonly double needed;
    private readonly List<Move> path = [];
    private (double Distance, double Score, Move[] Moves)? best;
    private int steps;

    private ChangeFinder(Scorer scorer, double[] row, double score, IEnumerable<Characteristic> changeable)
    {
        (this.scorer, this.row) = (scorer, row);
        moves = [.. changeable.Select(c => Moves.Of(scorer, c, row)).Where(each => each.Length > 0).OrderByDescending(BestGain)];
        bestGains = [.. moves.Select(BestGain)];

        // Where the bar moves with the amounts, no set of moves can be ruled out by its points.
        needed = scorer.Policy.Rule == DecisionRule.Cutoff ? (scorer.Policy.ReferUpTo ?? scorer.Policy.Cutoff) - score : 0;

        static double BestGain(Move[] each) => each.Max(move => move.Change.PointsGained);
    }

    /// <param name="row">As read, and laid out by the scorer's schema. It is left as it is.</param>
    /// <param name="changeable">In place of those that the policy marks.</param>
    /// <exception cref="InputException">The model is not a points card, nothing is changeable, or the application is not valid.</exception>
    public static PassingChange Find(Scorer scorer, double[] row, IReadOnlyList<string>? changeable)
    {
        var (characteristics, warnings) = (Changeable(scorer, changeable), new List<string>());
        var now = scorer.Assess([.. row], warnings);
        var unchanged = new PassingChange(ChangeStatus.Accepted, now.Score, now.Decision, now.Reasons, [], null) { Warnings = warnings };
        if (now.Decision == Verdict.Accept)
        {
            return unchanged;
        }

        var finder = new ChangeFinder(scorer, [.. row], now.Score, characteristics);
        for (var count = 1; count <= finder.moves.Length && finder.best is null; count++)
        {
            finder.Search(0, count, 0, 0);
        }

        if (finder.steps > MaxSteps)
        {
            warnings.Add("The search stopped at its limit, so a smaller change may exist.");
        }

        if (finder.best is not { } found)
        {
            return unchanged with { Status = now.KnockedOut ? ChangeStatus.KnockedOut : ChangeStatus.OutOfReach };
        }

        var changes = found.Moves.Select(move => move.Change).OrderByDescending(change => change.PointsGained);
        return unchanged with { Status = ChangeStatus.Found, Changes = [.. changes], NewScore = found.Score };
    }

    private static Characteristic[] Changeable(Scorer scorer, IReadOnlyList<string>? named)
    {
        if (scorer.Model.Form is not CardForm)
        {
            throw new InputException(
                $"The smallest passing change needs a single points card, and this {scorer.Model.Family} model is not one.");
        }

        var card = scorer.Model.Characteristics;
        if (named?.FirstOrDefault(name => !card.Any(c => NameComparer.Instance.Equals(c.Name, name))) is { } unknown)
        {
            throw new InputException(
                $"The card has no characteristic '{unknown}'.{Suggestions.DidYouMean(unknown, card.Select(c => c.Name))}");
        }

        return card.Where(c => (named ?? scorer.Policy.Changeable ?? []).Contains(c.Name, NameComparer.Instance)).ToArray() is [_, ..] found
            ? found
            : throw new InputException(
                "No characteristic of this card is marked as changeable. List some under 'changeable' in the policy.");
    }

    // Branch and bound. Characteristics are in order of their best gain, so the next few bound what any few can add.
    private void Search(int next, int left, double gained, double distance)
    {
        if (left == 0)
        {
            var ruling = scorer.Decide([.. row]);
            best = ruling.Decision == Verdict.Accept ? (distance, ruling.Score, [.. path]) : best;
            return;
        }

        for (var i = next; i + left <= moves.Length && gained + Sum(i, left) > needed; i++)
        {
            foreach (var move in moves[i])
            {
                if (distance + move.Distance >= best?.Distance || ++steps > MaxSteps)
                {
                    break;
                }

                if (gained + move.Change.PointsGained + Sum(i + 1, left - 1) > needed)
                {
                    var before = row[move.Slot];
                    row[move.Slot] = move.Value;
                    path.Add(move);
                    Search(i + 1, left - 1, gained + move.Change.PointsGained, distance + move.Distance);
                    path.RemoveAt(path.Count - 1);
                    row[move.Slot] = before;
                }
            }
        }
    }

    private double Sum(int start, int count) => new ArraySegment<double>(bestGains, start, count).Sum();
}
