using System.Text;

namespace ExactPhf.Tests.Formats;

public class ReaderTests
{
    private static readonly int[][] Expected = [[0, 0, 1, 1, 2, 2], [0, 1, 1, 2, 2, 0], [0, 1, 2, 0, 1, 2]];

    private static readonly string[] Forms =
    [
        "0 0 1 1 2 2\n0 1 1 2 2 0\n0 1 2 0 1 2\n",
        "0\t0\t1\t1\t2\t2\n0\t1\t1\t2\t2\t0\n0\t1\t2\t0\t1\t2",
        "0,0,1,1,2,2,,\n,,,,,,,\n0,1,1,2,2,0,,\n0,1,2,0,1,2,,\n",
        "sep=;\n\"0\";\"0\";\"1\";\"1\";\"2\";\"2\"\n0; 1; 1; 2; 2; 0\n0.0;1.0;2.0;0.0;1.0;2.0\n",
        "```csv\n0E+00,0,1,1,2,2\n0.000000e+00,1,1,2,2,0\n0E+00,1,2,0,1,2\n```\n",
        "1 1 2 2 3 3\n1 2 2 3 3 1\n1 2 3 1 2 3\n",
        "a a b b c c\na b b c c a\na b c a b c\n",
        "3 6 3 3\na a b b c c\na b b c c a\na b c a b c\n",
        "3 6 3 3\n0 0 1 1 2 2\n0 1 1 2 2 0\n0 1 2 0 1 2\n",
        "My family (found in 2 hours, see [1, 2])\n# a comment\nPHF(3; 6, 3, 3)\n\n0 0 1 1 2 2 # first\n"
            + "0 1 1 2 2 0\n0 1 2 0 1 2\n",
        "PHF(3,3,6,3)\n[0, 0, 1, 1, 2, 2]\n[0, 1, 1, 2, 2, 0]\n[0, 1, 2, 0, 1, 2]\n",
        "SHF(3;6,3,{1,2})\n001122\n011220\n012012\n",
        "1 2 3 4 5 6\n0 0 1 1 2 2\n0 1 1 2 2 0\n0 1 2 0 1 2\n",
        "k1,k2,k3,k4,k5,k6\n0,0,1,1,2,2\n0,1,1,2,2,0\n0,1,2,0,1,2\n",
        ",0,1,2,3,4,5\n0,0,0,1,1,2,2\n1,0,1,1,2,2,0\n2,0,1,2,0,1,2\n",
        "row,c1,c2,c3,c4,c5,c6\n1,0,0,1,1,2,2\n2,0,1,1,2,2,0\n3,0,1,2,0,1,2\n",
        "   0  1  2  3  4  5\n0  0  0  1  1  2  2\n1  0  1  1  2  2  0\n2  0  1  2  0  1  2\n",
        "x 1 2 3 4 5 6\nf1 0 0 1 1 2 2\nf2 0 1 1 2 2 0\nf3 0 1 2 0 1 2\n",
        "Row 1: 0 0 1 1 2 2\nRow 2: 0 1 1 2 2 0\nRow 3: 0 1 2 0 1 2\n",
        "| | A | B | C | D | E | F |\n|---|---|---|---|---|---|---|\n| h1 | 0 | 0 | 1 | 1 | 2 | 2 |\n"
            + "| h2 | 0 | 1 | 1 | 2 | 2 | 0 |\n| h3 | 0 | 1 | 2 | 0 | 1 | 2 |\n",
        "000\n011\n112\n120\n221\n202\n",
        "A trifferent code\ncodeword\n000\n011\n112\n120\n221\n202\n",
        "aaa\nabb\nbbc\nbca\nccb\ncac\n",
        "C = {000, 011, 112,\n 120, 221, 202}",
        "[\"000\", \"011\", \"112\", \"120\", \"221\", \"202\"]",
        "[[0,0,1,1,2,2],[0,1,1,2,2,0],[0,1,2,0,1,2]]",
        "[\n [\n  0,\n  0,\n 1, 1, 2, 2\n ],\n [0,1,1,2,2,0],\n [0,1,2,0,1,2],\n]",
        "A := [ [ 1, 1, 2, 2, 3, 3 ], [ 1, 2, 2, 3, 3, 1 ],\n  [ 1, 2, 3, 1, 2, 3 ] ];;",
        "A = matrix(GF(3), [(0,0,1,1,2,2), (0,1,1,2,2,0), (0,1,2,0,1,2)])",
        "array([[0, 0, 1, 1, 2, 2],\n       [0, 1, 1, 2, 2, 0],\n       [0, 1, 2, 0, 1, 2]], dtype=int32)",
        "[0 0 1 1 2 2]\n[0 1 1 2 2 0]\n[0 1 2 0 1 2]",
        "[['a','a','b','b','c','c'],['a','b','b','c','c','a'],['a','b','c','a','b','c']]",
        "{\"symbols\": 3, \"type\": \"1,1,1\", \"family\": [[0,0,1,1,2,2],[0,1,1,2,2,0],[0,1,2,0,1,2]]}",
        "\\[\\begin{array}{c|cccccc}\n & 1 & 2 & 3 & 4 & 5 & 6 \\\\ \\hline\n f_1 & 0&0&1&1&2&2\\\\\n"
            + " f_2 & 0&1&1&2&2&0\\\\[2pt]\n f_3 & 0&1&2&0&1&\\mathbf{2}\n\\end{array}\\]",
        "$\\begin{pmatrix} 0&0&1&1&2&2\\\\0&1&1&2&2&0\\\\0&1&2&0&1&2\\\\ \\end{pmatrix}$",
        "A PHF$\\left(3;\\,6,3,3\\right)$: $$\\begin{array}{*{6}{c}} 0&0&1&1&2&2\\cr 0&1&1&2&2&0\\cr "
            + "0&1&2&0&1&2\\end{array}$$",
        "1: 0, 0, 1, 1, 2, 2\n2: 0, 1, 1, 2, 2, 0\n3: 0, 1, 2, 0, 1, 2\n",
        "f1 = 0 0 1 1 2 2\nf2 = 0 1 1 2 2 0\nf3 = 0 1 2 0 1 2\n",
        "row 1,0,0,1,1,2,2\nrow 2,0,1,1,2,2,0\nrow 3,0,1,2,0,1,2\n",
        "     [,1] [,2] [,3] [,4] [,5] [,6]\n[1,] 0 0 1 1 2 2\n[2,] 0 1 1 2 2 0\n[3,] 0 1 2 0 1 2\n",
        "A = [0 0 1 1 2 2\n 0 1 1 2 2 0\n 0 1 2 0 1 2];",
        "A = [0 0 1 1 2 2; 0 1 1 2 2 0; 0 1 2 0 1 2];",
        "[[np.int64(0), np.int64(0), 1, 1, 2, np.uint8(2)], [0, 1, 1, 2, 2, 0], [0, 1, 2, 0, 1, np.float64(2.0)]]",
        "[np.array([0, 0, 1, 1, 2, 2]), np.array([0, 1, 1, 2, 2, 0]), np.array([0, 1, 2, 0, 1, 2])]",
        "{\"codewords\": [[0,0,0],[0,1,1],[1,1,2],[1,2,0],[2,2,1],[2,0,2]]}",
        "%I A000000\n%S A000000 3,4,6,9\n%e A000000 000\n%e A000000 011, 112, 120, 221, 202.\n%K A000000 nonn\n",
        "000, 011, 112, 120, 221 and 202.",
        "The code: 000, 011, 112,\n120, 221, 202.",
        "$C = \\{000, 011, 112, 120, 221, 202\\}$.",
        "$000$, $011$, $112$, $120$, $221$, $202$",
        "(1) 000 (2) 011 (3) 112\n(4) 120 (5) 221 (6) 202\n",
        "1. 000\n2. 011\n3. 112\n4. 120\n5. 221\n6. 202\n",
        "c_1 = 000, c_2 = 011, c_3 = 112, c_4 = 120, c_5 = 221, c_6 = 202",
        "id,word\n1,000\n2,011\n3,112\n4,120\n5,221\n6,202\n",
        "111 122 223\n231 332 313\n",
    ];

    public static TheoryData<string> EveryForm => new(Forms);

    [Theory]
    [MemberData(nameof(EveryForm))]
    public void Every_form_reads_alike_however_it_is_saved(string text) => Assert.All(
        from saved in new[] { text, text.Replace("\n", " \r\n\r\n"), text.Replace('\n', '\r').Replace(' ', '\u00A0') }
        from encoding in new[] { new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode,
            new UnicodeEncoding(false, false), Encoding.UTF32, Encoding.Latin1 }
        select (byte[])[.. encoding.GetPreamble(), .. encoding.GetBytes(saved)],
        bytes => Assert.Equal(Expected, FamilyFile.Read(new MemoryStream(bytes)).Array.ToRows()));

    [Theory]
    [InlineData("", "no array")]
    [InlineData("hello there\n", "Line 1")]
    [InlineData("0 1 2\n0 1\n1 2 0\n", "Line 2: this row has 2 entries")]
    [InlineData("0 1\n0 1 2\n1 2 0\n", "Line 1: this row has 2 entries")]
    [InlineData("0 1 2 0 1\n1 2 0 0 1\n0 1\n", "Line 3: this row has 2 entries")]
    [InlineData("0 1 2 0 1\n1 2 0 0 1\n0\n", "Line 3")]
    [InlineData("0 1 x2 0 1\n1 2 0 0 1\n0 1 1 2 2\n", "Line 1: 'x2'")]
    [InlineData("O 1 2 0 1\n1 2 0 0 1\n0 1 1 2 2\n", "Line 1: 'O'")]
    [InlineData("#N/A,1,2,0\n0,1,1,2\n1,1,0,2\n", "Line 1: '#N/A'")]
    [InlineData("0,1,2,#DIV/0!\n0,1,1,2\n1,1,0,2\n", "Line 1: '#DIV/0!'")]
    [InlineData("f1,0,1,2\nf2,0,1,1\nTotal,0,2,3\n", "Line 3: this looks like a line of totals")]
    [InlineData("0,1,,2\n0,1,1,2\n", "Line 1: an entry is empty")]
    [InlineData("0 1 2\n0 -1 2\n", "Line 2: '-1'")]
    [InlineData("0 1 2\n0 1.5 2\n", "Line 2: '1.5'")]
    [InlineData("0 1 2\n0 99999999999 2\n", "Line 2")]
    [InlineData("PHF(2;4,3,3)\n0 1 2\n0 1 2\n", "Line 1: the header says 2 rows and 4 columns")]
    [InlineData("3 3 3 3\n0 1 2\n0 1 2\n", "Line 1: the header says 3 rows")]
    [InlineData("PHF(2;3,2,2)\n0 1 1\n0 1 2\n", "Line 3: the symbol 2")]
    [InlineData("PHF(1;3,3,3)\n0 1 2\nPHF(1;3,3,3)\n0 1 2\n", "Line 3")]
    [InlineData("PHF(2;3,3,1)\n0 1 1\n0 1 2\n", "Line 1: in the header")]
    [InlineData("000\n01\n112\n", "Line 2: this word has 2")]
    [InlineData("0O0\n011\n112\n", "Line 1")]
    [InlineData("[[0,1,2],[0,1", "never closed")]
    [InlineData("[[0,1,2],\n[0,1,2]", "never closed")]
    [InlineData("[[0,1,2],[0,,2]]", "an entry is empty")]
    [InlineData("[[0,1,2],[0,1,2], 5]", "outside the rows")]
    [InlineData("[[[0,1],[1,0]],[[0,1],[1,0]]]", "nested differently")]
    [InlineData("[[[[[[[[[[[[0,1]]]]]]]]]]]]", "nested more than")]
    [InlineData("{\"family\": [[0,1],[0,", "JSON is malformed")]
    [InlineData("{\"family\": null}", "no array")]
    [InlineData("{\"rows\": 3, \"family\": [[0,1],[1,0]]}", "says 3 rows")]
    [InlineData("\\begin{array}{cc} 0 & 1 \\\\", "never ends")]
    [InlineData("0,121,212,1022,1110,1201,2011,2220", "each with its leading zeros")]
    [InlineData("0\n121\n212\n1022\n1110\n1201\n2011\n2220", "drops leading zeros")]
    [InlineData("f1 0, 1, 2\nf2 0, 1, 1\nf3 1, 1, 0\n", "may be a label and a symbol")]
    [InlineData("0 1 2\n...\n0 1 1\n1 1 0\n", "Line 2")]
    [InlineData("matrix(ZZ, 2, 3, [0, 1, 2, 0, 1, 1])", "one flat list")]
    [InlineData("# 0 1 2\n# 0 1 1\n", "outside its comments")]
    [InlineData("CA(4;2,3,2)\n0 0 0\n0 1 1\n1 0 1\n1 1 0\n", "covering array")]
    [InlineData("exactphf-fact: 1\nexists: no\n", "refutation")]
    [InlineData("0 1 1\n0 0 1\n\n0 1 0\n1 1 0\n", "Line 4: a second array")]
    [InlineData("first\n0 1 1\n0 0 1\nsecond\n0 1 0\n1 1 0\n", "Line 5: a second array")]
    [InlineData("0 1 1\n0 0 1\n\n0 1 0 1\n1 1 0 0\n1 0 0 0\n", "Line 4: a second array")]
    [InlineData("[0,1,1]\n[0,0,1]\nnext\n[0,1,0]\n[1,1,0]\n", "Line 4: a second array")]
    [InlineData("A = [[0,1,1],[0,0,1]]\nB = [[0,1,0],[1,1,0]]\n", "Line 2: a second array")]
    [InlineData("{000, 011}\n{001, 010}\n", "Line 2: a second array")]
    [InlineData("000\n011\n\n0000\n0111\n1010\n", "Line 4: a second array")]
    [InlineData("PK\u0003\u0004\u0014\u0000 a workbook", "workbook")]
    public void A_damaged_file_is_refused_with_its_cause(string text, string cause) =>
        Tool.Pipe(Encoding.UTF8.GetBytes(text), "verify - -w 2").AssertRefused(cause);

    [Fact]
    public void Huge_and_deep_files_are_refused()
    {
        Tool.Pipe(Encoding.UTF8.GetBytes($"x y[{new string(' ', 300_000)}?]"), "verify - -w 2").AssertRefused("Line 1");
        using var folder = new TempFolder();
        using (var huge = File.Create(folder["huge"]))
            huge.SetLength((256 << 20) + 1);
        Tool.Run("verify -w 2", folder["huge"]).AssertRefused("larger than the limit of 256 MB");
        Tool.Pipe(
            Encoding.UTF8.GetBytes(new string('[', 1_000_000)), "verify - -w 2").AssertRefused("nested more than");
    }

    [Fact]
    public void What_was_chosen_is_said_and_can_be_overruled()
    {
        byte[] counted = "0 1 2 3 4\n0 0 1 1 0\n"u8.ToArray();
        byte[] transposed = "0 0 0\n0 1 1\n1 1 2\n1 2 0\n2 2 1\n2 0 2\n"u8.ToArray();
        Assert.Contains("labels of the columns", Tool.Pipe(counted, "verify - -w 3").Error);
        Assert.Equal(0, Tool.Pipe(counted, "verify - -w 3 --no-labels").Code);
        Assert.Equal(0, Tool.Pipe(counted, "verify - -w 3 -m 5").Code);
        Assert.Contains("lines are words", Tool.Pipe(transposed, "verify - -w 3 --layout words").Error);
        var asRead = Tool.Pipe("0 0\n0 1\n1 0\n1 1\n"u8.ToArray(), "verify - -w 3");
        asRead.AssertRefused("exceeds the 2 columns");
        Assert.Contains("--layout rows", Tool.Pipe("0011\n0101\n0011\n"u8.ToArray(), "verify - -w 2").Error);
    }

    [Fact]
    public void Every_writer_reads_back()
    {
        var random = new Random(12);
        for (int trial = 0; trial < 400; trial++)
        {
            // Few rows and columns over many symbols are the arrays most like labels, headers or words.
            int symbols = 2 + random.Next(trial % 2 == 0 ? 4 : 130), kind = random.Next(4);
            var array =
                HashArray.Create(1 + random.Next(6), 2 + random.Next(5), (row, column) => (kind, row, column) switch
            {
                (_, 0, 0) => 0,
                (0, 0, _) => column,
                (1, _, 0) => row,
                _ => random.Next(symbols),
            });
            var type = FamilyType.Of(1, 1);
            var problem = trial % 3 > 0 && array.FindCounterexample(type) is null
                ? new Problem(array.Rows, array.Columns, Math.Max(symbols, array.Symbols), type)
                : null;
            foreach (var format in Enum.GetValues<FamilyFormat>())
            {
                using var stream = new MemoryStream();
                FamilyWriter.Write(stream, array, problem, format);
                var read = FamilyFile.Read(new MemoryStream(stream.ToArray()));
                Assert.Equal(array.Cells, read.Array.Cells);
                Assert.Equal(format is FamilyFormat.Csv or FamilyFormat.Npy ? null : problem?.Type, read.Type);
            }
        }
    }

    [Theory]
    [InlineData("'|u1', 'fortran_order': False", new byte[] { 0, 1, 2, 2, 1, 0 })]
    [InlineData("'>i2', 'fortran_order': True", new byte[] { 0, 0, 0, 2, 0, 1, 0, 1, 0, 2, 0, 0 })]
    [InlineData("'<f2', 'fortran_order': False", new byte[] { 0, 0, 0, 60, 0, 64, 0, 64, 0, 60, 0, 0 })]
    public void NumPy_files_of_any_kind_and_order_are_read(string kind, byte[] data)
    {
        string header = $"{{'descr': {kind}, 'shape': (2, 3), }}\n";
        byte[] file = [0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. Encoding.ASCII.GetBytes(header), .. data];
        Assert.Equal([[0, 1, 2], [2, 1, 0]], FamilyFile.Read(new MemoryStream(file)).Array.ToRows());
        Tool.Pipe(file[..^1], "verify - -w 2").AssertRefused("bytes follow");
    }

    [Fact]
    public void Fuzzing_gives_only_results_or_clear_errors()
    {
        var random = new Random(13);
        using var npy = new MemoryStream();
        FamilyWriter.Write(npy, new HashArray(Expected), null, FamilyFormat.Npy);
        byte[][] seeds = [.. Forms.Select(Encoding.UTF8.GetBytes), npy.ToArray(), "2 2\n1 1\n1 1\n2 1 2\n"u8.ToArray(),
            "type,symbols,rows\n1 2,2,3..4\n"u8.ToArray()];
        byte[] alphabet = [.. "0129ab-.,;:\t \n\n[]{}()\"'&\\#%|e"u8, 0, 0xFF];
        for (int trial = 0; trial < 20_000; trial++)
        {
            var bytes = seeds[trial % seeds.Length].ToList();
            for (int edits = 1 + random.Next(4); edits > 0 && bytes.Count > 0; edits--)
            {
                int at = random.Next(bytes.Count);
                bytes.RemoveRange(at, Math.Min(bytes.Count - at, random.Next(random.Next(8) == 0 ? 60 : 2)));
                bytes.InsertRange(at, random.GetItems(alphabet, random.Next(3)));
            }
            Action[] readers =
            [
                () => FamilyFile.Read(new MemoryStream([.. bytes])),
                () => HypergraphFile.Parse(ExactPhf.Formats.InputText.Decode([.. bytes]), null, null),
                () => ExactPhf.Formats.CsvFile.Read(ExactPhf.Formats.InputText.Decode([.. bytes]), QuestionList.TypeOf),
            ];
            foreach (var thrown in readers.Take(trial % seeds.Length >= Forms.Length ? 3 : 1).Select(Record.Exception))
                Assert.True(thrown is null or ExactPhfException, $"{Encoding.Latin1.GetString([.. bytes])}\n{thrown}");
        }
    }
}
