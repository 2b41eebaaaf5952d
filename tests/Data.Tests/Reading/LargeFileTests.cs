using System.Security.Cryptography;
using System.Text;
using Scoreline.Data.Reading;
using Scoreline.Data.Tables;
using Scoreline.Data.Writing;
using static Scoreline.Data.Tests.Reading.Files;

namespace Scoreline.Data.Tests.Reading;

public class LargeFileTests
{
    private const int Rows = 60_000;

    [Theory]
    [InlineData(TableFormat.Csv)]
    [InlineData(TableFormat.Jsonl)]
    [InlineData(TableFormat.Parquet)]
    public void Rows_keep_their_order_and_their_quoted_line_ends_across_batches(TableFormat format)
    {
        string[] notes = ["plain", "a,\"b\"\r\nc", "\"", "ü;"];
        var table = new Table(
        [
            new NumericColumn("x", [.. Enumerable.Range(0, Rows).Select(row => row % 7 == 0 ? double.NaN : row / 3.0)]),
            new CategoricalColumn("note", [.. Enumerable.Range(0, Rows).Select(row => row * row % 1009 & 3)], notes),
        ]);
        var bytes = Written(table, format);
        var options = new ReadOptions().Expecting([new("x", ColumnType.Numeric), new("note", ColumnType.Text)]);

        var shares = new List<double>();
        var whole = TableReader.Read(new MemoryStream(bytes), "loans", options, shares.Add, CancellationToken.None);
        using var file = TableFile.Open(new MemoryStream(bytes), "loans", options);
        var batches = file.Batches().ToArray();

        Assert.Equal(table.Numbers("x"), whole.Table.Numbers("x"));
        Assert.Equal(table["note"].Show(), whole.Table["note"].Show());
        Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(bytes)), whole.Hash);
        Assert.Equal([.. shares.Order().SkipLast(1), 1], shares);
        Assert.True(batches.Length > 2);
        Assert.Equal(table.Numbers("x"), batches.SelectMany(batch => batch.Table.Numbers("x")));
        Assert.Equal(Rows, batches[^1].FirstRow + batches[^1].Table.RowCount);
    }

    [Fact]
    public void The_last_row_settles_the_dates_and_marks_of_the_first_batch()
    {
        var bytes = Bytes("day;x\n" + Repeat("01/02/2024;1.234\n") + "31/01/2024;0,5\n");
        using var file = TableFile.Open(
            new MemoryStream(bytes), "loans", new ReadOptions().Expecting([new("day", ColumnType.Date), new("x", ColumnType.Numeric)]));
        var first = file.Batches().First().Table;
        Assert.Equal(("2024-02-01", "1234"), (first["day"].TextAt(0), first["x"].TextAt(0)));
    }

    [Fact]
    public void A_guess_that_a_later_batch_proves_wrong_stops_the_read()
    {
        var bytes = Bytes("n\tx\n" + Repeat("1000\t1.234\n") + "2\t1.234,5\n");
        using var file = TableFile.Open(new MemoryStream(bytes), "loans", Typed("x", ColumnType.Numeric));
        Assert.Contains("--decimal-mark", Assert.Throws<Contracts.InputException>(() => file.Batches().Count()).Message);
    }

    [Fact]
    public void A_type_comes_from_every_row_and_a_late_fault_names_its_line()
    {
        var column = Read("n,x\r\n" + Repeat("1,1\r\n") + Repeat("1,A\r\n")).Table["x"].AsCategorical();
        Assert.Equal([("1", Rows), ("A", Rows)], column.Levels.Zip(column.Counts()).Order());
        Assert.StartsWith($"Line {Rows + 2} of", Refusal("n,x\r\n" + Repeat("10,10\r\n") + "1,2,3\r\n"));
    }

    [Fact]
    public void Two_thousand_columns_are_fine()
    {
        var names = string.Join(',', Enumerable.Range(0, 2000).Select(i => $"c{i}"));
        var table = Read(names + string.Concat(Enumerable.Repeat('\n' + names.Replace("c", ""), 50))).Table;
        Assert.Equal((50, 1999), (table.RowCount, table.Numbers("c1999")[49]));
    }

    [Fact]
    public void A_read_can_be_cancelled()
    {
        using var stop = new CancellationTokenSource();
        var stream = new MemoryStream(Bytes("n,x\n" + Repeat("1000000,2000000\n")));
        Assert.Throws<OperationCanceledException>(() => TableReader.Read(stream, "loans", null, _ => stop.Cancel(), stop.Token));
    }

    [Fact]
    public void Each_limit_is_refused_by_name()
    {
        var zeros = "n\n" + Repeat("0\n");
        var small = new ReadLimits { FreelyUnpacked = 1000, PackingRatio = 10 };
        Assert.Contains("100 bytes.", Past(Bytes(Clean), new ReadLimits { Bytes = 100 }));
        Assert.Contains("may unpack to", Past(Gzip(Bytes(zeros)), small));
        Assert.Contains("may unpack to", Past(Zip(("a.csv", zeros)), small));
        Assert.Contains("may unpack to", Past(Fixture("loans.xlsx"), small with { PackingRatio = 1 }));
        Assert.Contains("4 rows", Past(Bytes(Clean), new ReadLimits { Rows = 4 }));
        Assert.Contains("memory", Past(Bytes(Clean), new ReadLimits { CellsInMemory = 12 }));
        Assert.Contains("20,000 columns", Refusal("a" + Repeat(",a")));
        Assert.Contains("bytes in a cell", Refusal($"n,x\n1,{new string('a', 1_100_000)}\n"));
        Assert.Contains("bytes in a row", Past(Bytes("n,x\n1,2\n1,\"" + Repeat("abcdefghi\n")), new ReadLimits { RowBytes = 1 << 17 }));
        Assert.Contains("32 levels of JSON nesting", Refusal(Repeat("{\"a\":")));

        static string Past(byte[] bytes, ReadLimits limits) => Refusal(bytes, new ReadOptions { Limits = limits });
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData(" @SUM(A1)", "' @SUM(A1)")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("a;=1", "\"a;=1\"")]
    [InlineData("-12.5", "-12.5")]
    public void Written_text_cannot_become_a_formula(string text, string written) => Assert.Equal(
        $"{written}\n{written}\n",
        Encoding.UTF8.GetString(Written(new Table([new CategoricalColumn(text, [0], [text])]), TableFormat.Csv)));

    private static string Repeat(string line) => string.Concat(Enumerable.Repeat(line, Rows));
}
