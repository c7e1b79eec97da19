using System.Text.RegularExpressions;

namespace ExactPhf.Tests.Reports;

/// <summary>A small store, and its report as a folder and as one page.</summary>
public sealed class SmallReport : IDisposable
{
    public const string Hostile = "</script><img src=x onerror=alert(1)>";

    private readonly TempFolder folder = new();

    public SmallReport()
    {
        Tool.Run("table -N 4..5 -m 3 -w 3 --certify 100 --threads 1 --store", Store);
        var store = new ResultStore(Store);
        var acute = FamilyType.Of(1, 2);
        store.Add(Family.Verify(new HashArray([[0, 0, 1, 1], [0, 1, 0, 1], [0, 1, 1, 0]]), 2, acute, Hostile));
        store.Add(new Refutation(new Problem(6, 9, 2, acute), Evidence.Search, Hostile, Hostile));
        string published = folder.Write(
            "published.csv", $"type,symbols,rows,columns,source\n1 1 1,3,5,9,An example\n1 2,2,3,4,{Hostile}\n");
        foreach (string output in new[] { "site", "page.html" })
        {
            Outcome outcome = Tool.Run(
                "report -m 4 --no-atlas --threads 1 --store", Store, "--published", published, "-o", folder[output]);
            Assert.True(outcome.Code == 0, outcome.Error);
        }
    }

    public string Root => folder.Root;

    public string Store => folder["store"];

    public string Index => folder["site/index.html"];

    public string Page => folder["page.html"];

    public void Dispose() => folder.Dispose();
}

public class ReportTests(SmallReport report) : IClassFixture<SmallReport>
{
    [Fact]
    public void A_folder_has_a_file_for_each_type_and_a_page_has_them_all()
    {
        string data = Path.Combine(report.Root, "site", "data");
        Assert.Equal(["phf-3.js", "shf-1-2.js"], Directory.GetFiles(data).Select(Path.GetFileName).Order());
        string page = File.ReadAllText(report.Page);
        Assert.All(Directory.GetFiles(data), file => Assert.Contains(File.ReadAllText(file), page));
        Assert.Matches(@"Made by ExactPhf \d+\.\d+\.\d+\S* on \d+ \w+ \d{4}", page);
        Assert.DoesNotContain("<img", page);
        Assert.DoesNotContain(report.Root, page + File.ReadAllText(report.Index));
    }

    [NeedsProgramFact(Browser.Program)]
    public void The_page_works_in_a_browser()
    {
        // One browser serves all, since starting it costs more than the checks.
        using var browser = new Browser();
        AnswersHaveAddresses(browser);
        TheBoxWorksByKeyboard(browser);
        DownloadsPassTheVerifier(browser);
        ARefutationCanBeChecked(browser);
        AStoresTextStaysText(browser);
        NothingSpillsOverAPhone(browser);
        Assert.Empty(browser.Errors);
        Assert.All(browser.Requests, address => Assert.Matches("^(file|data|blob):", address));
    }

    private static void TheBoxWorksByKeyboard(Browser browser)
    {
        browser.Visit("#w=3&m=3&n=9");
        browser.Evaluate("document.getElementById('given').focus()");
        browser.Press("Tab", 9);
        browser.Type("1e1");
        browser.Press("Enter", 13, "\r");
        browser.WaitFor("document.body.dataset.shows === '#w=3&m=3&n=10'");
        Assert.Equal("N(10,3,3) = 5", browser.Text("#answer h2"));
    }

    private void AnswersHaveAddresses(Browser browser)
    {
        browser.Open(report.Index, "#w=3&m=3&N=5");
        Assert.Equal("n(5,3,3) = 10", browser.Text("#answer h2"));
        Assert.Contains("Ours improves on the published PHF(5;9,3,3). Source: An example.", browser.Text("#answer"));
        Assert.Equal(50, (int)browser.Evaluate("document.querySelectorAll('.grid td').length")!);
        Assert.Contains("we need fewer rows: 1", browser.Text("#standing"));

        (string Address, string Headline)[] answers =
        [
            ("#w=3&m=3&n=7", "N(7,3,3) = 4"),
            ("#type=1,1,1&m=4&N=2", "n(2,4,3) = 6"),
            ("#type=2,1&m=2&n=4", "N(4,2,{1,2}) = 3"),
            ("#w=3&m=2&n=9", "N(9,2,3) is impossible"),
            ("#w=3&m=40&n=99", "N(99,40,3) is not in this report"),
            ("#w=3&m=3&n=2", "Check the columns"),
            ("#w=x", "That is not a type"),
        ];
        foreach (var (address, headline) in answers)
        {
            browser.Visit(address);
            Assert.Equal(headline, browser.Text("#answer h2"));
        }

        // The store's refutation on 5 rows gives one on 6.
        browser.Visit("#w=3&m=3&N=6");
        Assert.EndsWith("n(6,3,3) \u2264 15", browser.Text("#answer h2"));

        // Far out, the lower end is that of the library's bounds.
        foreach (int columns in new[] { 1000, 54_321, 1_000_000_000 })
        {
            browser.Visit($"#w=3&m=4&n={columns}");
            var lower = Bound.All(columns, 4, FamilyType.Perfect(3)).Where(bound => bound.Side == BoundSide.Lower);
            string start = $"{lower.Max(bound => bound.Rows)} \u2264 N({columns},4,3) \u2264 ";
            Assert.StartsWith(start, browser.Text("#answer h2"));
        }
    }

    private void DownloadsPassTheVerifier(Browser browser)
    {
        string[] addresses = ["#w=3&m=3&n=10", "#w=3&m=4&n=37", "#type=1,2&m=3&n=20", "#w=3&m=3&n=123456789"];
        foreach (var (place, address) in addresses.Index())
        {
            browser.Visit(address);
            string family = browser.Text("#family b");
            Assert.EndsWith($" {Regex.Match(family, @"\((\d+);").Groups[1]}", browser.Text("#answer h2"));
            string certificate =
                browser.Download("Download the certificate", Path.Combine(report.Root, $"cert{place}"));
            Assert.Equal([$"{family} exists"], Verifier.Certificate.Check(certificate));
            if (address == addresses[^1])
            {
                Assert.Contains($"exactphf convert {Path.GetFileName(certificate)}", browser.Text("#family pre"));
                continue;
            }
            string array = browser.Download("Download the array", Path.Combine(report.Root, $"array{place}"));
            Assert.Equal($"valid: a {family}\n", Tool.Run("verify", array).Out);
            Assert.Equal(FamilyCertificate.Read(certificate).Array.Cells, FamilyFile.Read(array).Array.Cells);
        }

        browser.Visit(addresses[0]);
        browser.Evaluate("navigator.clipboard.writeText = async text => { window.copied = text; }");
        browser.Click("Copy the array");
        Assert.StartsWith("PHF(5;10,3,3)\n", (string)browser.Evaluate("window.copied")!);
    }

    private void ARefutationCanBeChecked(Browser browser)
    {
        browser.Visit("#w=3&m=3&N=5");
        string file = new Uri((string)browser.Evaluate("document.querySelector('#refutation a').href")!).LocalPath;
        Assert.Contains("no PHF(5;11,3,3) exists", Verifier.Certificate.Check(file));
        Assert.Contains(Digest.OfFile(file)!, browser.Text("#refutation"));
        Assert.Equal($"exactphf check {Path.GetRelativePath(report.Root, file)}", browser.Text("#refutation pre"));
    }

    private void AStoresTextStaysText(Browser browser)
    {
        browser.Open(report.Page, "#type=1,2&m=2&N=6");
        Assert.Contains(SmallReport.Hostile, browser.Text("#refutation"));
        Assert.Contains(SmallReport.Hostile, browser.Text("#standing"));
        Assert.Equal(0, (int)browser.Evaluate("document.images.length")!);
    }

    private void NothingSpillsOverAPhone(Browser browser)
    {
        browser.Open(report.Index, "#w=3&m=3&n=1000000", width: 360);
        Assert.InRange((int)browser.Evaluate("document.documentElement.scrollWidth")!, 300, 360);
    }
}
