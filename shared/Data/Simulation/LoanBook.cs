namespace Scoreline.Data.Simulation;

/// <summary>A simulated applicant, with the probability of default that the outcome was drawn from.</summary>
/// <param name="Values">One for each of <see cref="LoanBook.Columns"/>: a double, a string, or null for missing.</param>
public sealed record SimulatedLoan(object?[] Values, double TruePd, bool Bad)
{
    public Dictionary<string, object?> Attributes() => LoanBook.Columns.Zip(Values).ToDictionary();
}

/// <summary>
/// Draws a simulated book of personal loans. Risk depends only on the columns shown, so the true PD is the best possible score.
/// </summary>
public sealed class LoanBook(int seed)
{
    private static readonly (string Name, double Share, double Risk)[] Purposes =
        [("car", 0.28, -0.2), ("debt consolidation", 0.34, 0.15), ("home improvement", 0.2, -0.1), ("education", 0.08, 0),
            ("small business", 0.1, 0.55)];

    private readonly Random random = new(seed);

    public static IReadOnlyList<string> Columns { get; } =
    [
        "age", "income", "employment_years", "housing", "purpose", "channel", "amount", "term_months", "utilisation", "debt_to_income",
        "delinquencies", "inquiries", "history_months",
    ];

    /// <param name="drift">Shifts who applies: utilisation rises by this many standard deviations, and more come through brokers.</param>
    /// <param name="downturn">From 0 to 1, shifts who defaults: debt, short employment and brokers come to matter far more.</param>
    public SimulatedLoan Next(double drift = 0, double downturn = 0)
    {
        var strain = Normal();
        var age = Math.Clamp(Math.Round(39 * Math.Exp(0.28 * Normal())), 18, 85);
        double? income = random.NextDouble() < 0.06
            ? null
            : Math.Round(420 * Math.Exp((0.45 * Normal()) + (0.006 * (age - 40)) - (0.1 * strain))) * 100;
        var employment = Math.Min(age - 17, Math.Floor(-6 * Math.Log(1 - random.NextDouble())));
        var housing = (Normal() + ((age - 38) / 14)) switch { > 0.9 => "own", > -0.2 => "mortgage", _ => "rent" };
        var (draw, share) = (random.NextDouble(), 0.0);
        var purpose = Purposes.FirstOrDefault(choice => draw < (share += choice.Share), Purposes[^1]);
        var channel = (Normal() + (0.8 * drift)) switch { > 1 => "broker", > -0.4 => "online", _ => "branch" };
        var amount = Math.Round(90 * Math.Exp(0.6 * Normal())) * 100;
        double term = 12 * random.Next(1, 6);
        var utilisation = Math.Round(Logistic(-0.6 + (1.1 * ((0.6 * strain) + (0.8 * Normal()) + drift))), 3);
        var debt = Math.Round(Math.Clamp(0.26 + (0.04 * strain) + (0.1 * Normal()), 0, 0.9), 3);
        var (delinquencies, inquiries) = (Poisson(0.3 * Math.Exp(0.7 * strain)), Poisson(1.2 * Math.Exp(0.3 * strain)));
        var history = Math.Floor((age - 17) * 12 * (0.2 + (0.8 * random.NextDouble())));

        var risk = -3.3
            + (0.0009 * Math.Pow(Math.Min(age, 70) - 50, 2))
            + (income is { } known ? -0.6 * Math.Log(known / 42_000) : 0.45)
            - (0.035 * Math.Min(employment, 15))
            + (housing == "rent" ? 0.3 : housing == "own" ? -0.2 : 0)
            + purpose.Risk
            + (0.008 * (term - 36))
            + (2.4 * utilisation * utilisation)
            + (1.5 * (debt - 0.26))
            + (0.5 * Math.Min(delinquencies, 3))
            + (0.15 * Math.Min(inquiries, 6))
            - (0.25 * Math.Log((history + 12) / 150))
            + (downturn * ((7 * (debt - 0.26)) + (channel == "broker" ? 1 : 0) + (employment < 2 ? 0.9 : 0) - 0.7));
        var pd = Math.Round(Logistic(risk), 6);
        return new SimulatedLoan(
            [age, income, employment, housing, purpose.Name, channel, amount, term, utilisation, debt, delinquencies, inquiries, history],
            pd, random.NextDouble() < pd);
    }

    /// <summary>Writes loans as CSV, with an id first, and the true PD and the outcome last.</summary>
    public void Write(Stream destination, int rows, double drift = 0, CancellationToken cancellation = default)
    {
        using var writer = new StreamWriter(destination, bufferSize: 1 << 16, leaveOpen: true) { NewLine = "\n" };
        writer.WriteLine($"id,{string.Join(',', Columns)},true_pd,bad");
        for (var row = 1; row <= rows; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            var loan = Next(drift);
            var cells = loan.Values.Select(value => Convert.ToString(value, System.Globalization.CultureInfo.InvariantCulture));
            writer.WriteLine(
                FormattableString.Invariant($"L{row:0000000},{string.Join(',', cells)},{loan.TruePd:0.######},{(loan.Bad ? 1 : 0)}"));
        }
    }

    private static double Logistic(double x) => 1 / (1 + Math.Exp(-x));

    private double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    private double Poisson(double mean)
    {
        var count = 0;
        for (var product = random.NextDouble(); product > Math.Exp(-mean) && count < 30; product *= random.NextDouble())
        {
            count++;
        }

        return count;
    }
}
