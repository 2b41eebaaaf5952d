using System.Globalization;
using Scoreline.Cli.Flags;
using Scoreline.Contracts;
using Scoreline.Modeling.Challengers.Survival;

namespace Scoreline.Cli.Challengers;

internal static class Times
{
    /// <exception cref="InputException">The flag is not a short list of times.</exception>
    public static double[] Parse(string flag) => FlagValues.List(flag) is { Length: > 0 and <= Horizons.MaxCount } texts
        ? [.. texts.Select(Time).Distinct()]
        : throw new InputException($"--at takes 1 to {Horizons.MaxCount} times, as in --at 6,12,24.");

    private static double Time(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var time) && time >= 0 && double.IsFinite(time)
            ? time
            : throw new InputException($"--at takes times of 0 or more, and '{text}' is not one.");
}
