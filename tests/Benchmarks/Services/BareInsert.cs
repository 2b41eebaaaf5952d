using System.Text;
using Dapper;
using Npgsql;
using Scoreline.Cli.Bench;

namespace Scoreline.Benchmarks.Services;

/// <summary>The baseline for batches: rows taken from the log, inserted into a copy of its table with the same indexes.</summary>
internal sealed class BareInsert(NpgsqlDataSource database, string portfolio, string[] verdicts, byte[][] answers, byte[][] attributes)
{
    private const string Target = "bare (portfolio, decided_at, applied_at, application_id, verdict, answer, attributes)";

    /// <returns>Rows a second, by each of PostgreSQL's two bulk methods.</returns>
    public static async Task<(double Unnest, double Copy)> MeasureAsync(string portfolio, int batch, LoadPlan plan)
    {
        await using var database = NpgsqlDataSource.Create(
            $"{Rig.Setting("ConnectionStrings__postgres")};Max Auto Prepare=4;No Reset On Close=true;Write Buffer Size={128 << 10}");
        await using var connection = await database.OpenConnectionAsync();
        var rows = (await connection.QueryAsync<(string Verdict, string Answer, string Attributes)>(
            "select verdict, answer, attributes from scoring.decisions where portfolio = @portfolio limit @batch",
            new { portfolio, batch })).ToArray();
        var bare = new BareInsert(
            database,
            portfolio,
            Array.ConvertAll(rows, row => row.Verdict),
            Array.ConvertAll(rows, row => Encoding.UTF8.GetBytes(row.Answer)),
            Array.ConvertAll(rows, row => Encoding.UTF8.GetBytes(row.Attributes)));
        return (await RateAsync(bare.UnnestAsync), await RateAsync(bare.CopyAsync));

        async Task<double> RateAsync(Func<long, Task> insert)
        {
            await connection.ExecuteAsync("create table bare (like scoring.decisions including all)");
            var result = await Load.RunAsync(plan, insert, CancellationToken.None);
            await connection.ExecuteAsync("drop table bare");
            return result.RequestsPerSecond * batch;
        }
    }

    private string[] Ids(long request) =>
        [.. Enumerable.Range(0, answers.Length).Select(row => $"00000000-{(request * answers.Length) + row:0000000000}")];

    private async Task UnnestAsync(long request)
    {
        await using var command = database.CreateCommand($"insert into {Target} select $1, $2, $2, * from unnest($3, $4, $5, $6)");
        command.Parameters.AddWithValue(portfolio);
        command.Parameters.AddWithValue(DateTimeOffset.UtcNow.ToUnixTimeMilliseconds());
        foreach (var texts in (Array[])[Ids(request), verdicts, answers, attributes])
        {
            command.Parameters.Add(new NpgsqlParameter { Value = texts, DataTypeName = "text[]" });
        }

        await command.ExecuteNonQueryAsync();
    }

    private async Task CopyAsync(long request)
    {
        var now = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();
        await using var connection = await database.OpenConnectionAsync();
        await using var copy = await connection.BeginBinaryImportAsync($"copy {Target} from stdin (format binary)");
        foreach (var (row, id) in Ids(request).Index())
        {
            await copy.StartRowAsync();
            await copy.WriteAsync(portfolio);
            await copy.WriteAsync(now);
            await copy.WriteAsync(now);
            await copy.WriteAsync(id);
            await copy.WriteAsync(verdicts[row]);
            await copy.WriteAsync(answers[row]);
            await copy.WriteAsync(attributes[row]);
        }

        await copy.CompleteAsync();
    }
}
