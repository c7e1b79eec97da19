using System.IO.Compression;
using System.Text;
using ExactPhf.Formats;

namespace ExactPhf.Tests.Formats;

/// <summary>Names of output files, gzip, and CSV files as spreadsheets save them.</summary>
public sealed class FileTests : IDisposable
{
    private const string Small = "PHF(2;4,3,3)\n0 0 1 2\n0 1 2 2\n";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("f.csv.gz", "0,0,1,2")]
    [InlineData("F.JSON", "{\"rows\": 2")]
    [InlineData("f.Tex.GZ", "% PHF")]
    [InlineData("f.g", "# PHF(2;4,3,3)\nfamily := [")]
    [InlineData("f.phf.gz", "PHF(2;4,3,3)\n0 0")]
    public void An_output_gets_the_format_that_it_names_and_reads_back(string name, string start)
    {
        Assert.Equal(0, Tool.Run("convert", folder.Write("in", Small), "-o", folder[name]).Code);
        bool isPacked = File.ReadAllBytes(folder[name])[0] == 0x1F;
        Assert.Equal(name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase), isPacked);
        Assert.StartsWith(start, InputText.Read(folder[name]));
        Assert.Equal("valid: a PHF(2;4,3,3)\n", Tool.Run("verify -w 3", folder[name]).Out);
    }

    [Theory]
    [InlineData("solve -n 4 -m 3 -w 3", "f.xlsx", "workbooks")]
    [InlineData("solve -n 4 -m 3 -w 3 --format csv", "f.csv.xz", "gzip")]
    [InlineData("solve -n 4 -m 3 -w 3", "f.lp", "no .lp form")]
    [InlineData("table -N 2 -m 3 -w 3", "t.npy", "no .npy form")]
    [InlineData("table -N 2 -m 3 -w 3", "t.pdf", "not written")]
    [InlineData("cover -", "c.csv", "no .csv form")]
    [InlineData("report --store .", "r.csv", "no .csv form")]
    public void A_name_that_would_lie_is_refused(string command, string name, string cause)
    {
        Tool.Run($"{command} -o", folder[name]).AssertRefused(cause);
        Assert.Empty(Directory.GetFiles(folder.Root));
    }

    [Fact]
    public void A_cover_is_saved_as_JSON_under_that_name()
    {
        string edges = folder.Write("in", "1 2\n2 3\n3 4\n");
        Assert.Equal(0, Tool.Run("cover --format edges", edges, "-o", folder["c.json"]).Code);
        Assert.Equal(2, (int)System.Text.Json.Nodes.JsonNode.Parse(File.ReadAllText(folder["c.json"]))!["cost"]!);
    }

    [Fact]
    public void A_table_in_JSON_has_the_published_values_that_were_asked_for()
    {
        string file = folder.Write("p.csv", "N,n,m,w,source\n3,5,3,3,Someone\n");
        var published = Tool.Run("table -N 3 -m 3 -w 3 --json --published", file).Json["cells"]![0]!["published"]!;
        Assert.Equal("improves on", (string)published["verdict"]!);

        string bad = folder.Write("bad.csv", "n,m,w\n5,3,3\n");
        Tool.Run("table -N 3 -m 3 -w 3 --published", bad).AssertRefused("bad.csv");
    }

    [Fact]
    public void Gzip_is_read_whole_or_not_at_all()
    {
        byte[] packed = Gzip(Encoding.ASCII.GetBytes(Small));
        Assert.Equal(Small + Small, InputText.Read(new MemoryStream([.. packed, .. packed])));
        for (int length = 2; length < packed.Length; length++)
            Tool.Pipe(packed[..length], "verify -").AssertRefused("damaged or cut short");

        var bomb = new MemoryStream(Gzip(new byte[3 << 20]));
        Assert.Contains(
            "limit of 2 MB", Assert.Throws<ExactPhfException>(() => InputText.Bytes(bomb, 2 << 20)).Message);
    }

    [Theory]
    [InlineData("sep=;\ntype;symbols;rows\n1 1 1;3,0;3..4\n")]
    [InlineData("Type,Symbols,Rows\n1 1 1,3.0,3.00\n\n,,\n\"1,1,1\",3,4.0\n")]
    [InlineData("Questions, 2024\n\nN,m,w\n3,3,3\n4,3,3\n")]
    [InlineData("t\tv\tN\n3\t3\t3..4")]
    public void Lists_of_questions_read_alike(string csv)
    {
        string titled = Repository.PathOf("tests/ExactPhf.Tests/Formats/cases/questions-titled.csv");
        Question[] expected =
            [Question.MostColumns(3, 3, FamilyType.Perfect(3)), Question.MostColumns(4, 3, FamilyType.Perfect(3))];
        Assert.Equal(expected, QuestionList.Read(titled).Select(cell => cell.Question));
        Assert.Equal(expected, QuestionList.Read(folder.Write("list.csv", csv)).Select(cell => cell.Question));
    }

    [Theory]
    [InlineData("1 1 1,3,3\n", "No line names the fields")]
    [InlineData("title\nn,m,w\n\n5,3,3\nx,3,3\n6,3,3\n", "Line 5")]
    [InlineData("n,m,w\n5,3,3\n\n1.000,3,3\n\n", "Line 4")]
    [InlineData("N,rows,m,w\n3,4,3,3\n", "two fields both give 'rows'")]
    public void A_bad_list_is_refused_at_its_line(string csv, string cause) =>
        Tool.Run("table --instances", folder.Write("list.csv", csv)).AssertRefused(cause);

    [Fact]
    public void A_legacy_code_page_is_refused_only_where_it_would_be_shown()
    {
        PublishedValues Read(string title, string source, Encoding encoding)
        {
            File.WriteAllBytes(folder["p.csv"], encoding.GetBytes($"{title}\nN,n,m,w,source\n4,9,3,3,{source}\n"));
            return PublishedValues.Read(folder["p.csv"]);
        }

        Assert.Equal("K\u00F6rner", Read("", "K\u00F6rner", Encoding.UTF8).Entries[0].Source);
        Assert.Equal(9, Read("\u00DCbersicht", "Koerner", Encoding.Latin1).Entries[0].AtLeast);
        var refusal = Assert.Throws<ExactPhfException>(() => Read("", "K\u00F6rner", Encoding.Latin1));
        Assert.Contains("p.csv: Line 3: the field 'source' is in a legacy code page", refusal.Message);
    }

    [Fact]
    public void An_array_too_large_to_try_still_reads_back()
    {
        Func<int, int, int>[] doubtful =
        [
            (row, column) => row == 0 ? column : column % 2,
            (row, column) => column == 0 ? row : row % 2,
            (row, column) => column % 3,
        ];
        foreach (var array in doubtful.Select(cell => HashArray.Create(150, 150, cell)))
        {
            using var stream = new MemoryStream();
            array.Write(stream, FamilyFormat.Csv);
            Assert.Equal(array.Cells, FamilyFile.Read(new MemoryStream(stream.ToArray())).Array.Cells);
        }
    }

    private static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Fastest))
            packer.Write(bytes);
        return packed.ToArray();
    }
}
