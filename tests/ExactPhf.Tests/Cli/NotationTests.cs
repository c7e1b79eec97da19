namespace ExactPhf.Tests.Cli;

/// <summary>What people type: numbers, times, sizes and slips.</summary>
public class NotationTests
{
    [Theory]
    [InlineData("1e6", 1_000_000)]
    [InlineData("2.5E3", 2500)]
    [InlineData("10^9", 1_000_000_000)]
    [InlineData("3^19", 1_162_261_467)]
    [InlineData("-2147483648", int.MinValue)]
    [InlineData("+007", 7)]
    public void A_number_may_be_a_power(string text, int value) => Assert.Equal(value, Notation.ParseNumber(text, "n"));

    [Theory]
    [InlineData("1.000", "whole number")]
    [InlineData("1,000", "whole number")]
    [InlineData("1.5e0", "whole number")]
    [InlineData("e", "whole number")]
    [InlineData("", "whole number")]
    [InlineData("1e10", "the limit is 1,000,000,000")]
    [InlineData("9^999", "the limit is 1,000,000,000")]
    public void A_doubtful_number_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<ExactPhfException>(() => Notation.ParseNumber(text, "n")).Message);

    [Theory]
    [InlineData("0.5", 0.5)]
    [InlineData("1e3", 1000)]
    [InlineData("250ms", 0.25)]
    [InlineData("10m", 600)]
    [InlineData("10 min", 600)]
    [InlineData("1h30m", 5400)]
    [InlineData("1.5d", 129_600)]
    public void A_time_may_have_units(string text, double seconds) =>
        Assert.Equal(seconds, Notation.ParseDuration(text, "t").TotalSeconds);

    [Theory]
    [InlineData("1h30")]
    [InlineData("m")]
    [InlineData("0s")]
    [InlineData("1y")]
    [InlineData("50d")]
    [InlineData("")]
    public void A_doubtful_time_is_refused_with_the_limit(string text) =>
        Assert.Contains("4,000,000", Assert.Throws<ExactPhfException>(() => Notation.ParseDuration(text, "t")).Message);

    [Theory]
    [InlineData("PHF(7;17,3,3)", "PHF(7;17,3,3)")]
    [InlineData(" phf (7, 1e3, 3, 3) ", "PHF(7;1000,3,3)")]
    [InlineData("SHF(9; 17, 2, {1, 2})", "SHF(9;17,2,{1,2})")]
    [InlineData("SHF(4;9,3,{1,1,1}+{2,2})", "SHF(4;9,3,{1,1,1}+{2,2})")]
    public void Sizes_read_as_they_are_written(string text, string problem) =>
        Assert.Equal(problem, Problem.Parse(text).ToString());

    [Fact]
    public void Commands_take_these_forms()
    {
        Assert.StartsWith("PHF(7;17,3,3): impossible", Tool.Run("exists PHF(7;17,3,3) --time-limit 10m").Out);
        Assert.StartsWith("Bounds on N(1000000,3,3)", Tool.Run("bounds -n 1e6 -m 3 -w 3").Out);
    }

    [Theory]
    [InlineData("slove -n 5", "Did you mean 'solve'?")]
    [InlineData("maximum", "Did you mean 'max'?")]
    [InlineData("campaign staus", "Did you mean 'status'?")]
    [InlineData("solve -n 5 -m 3 -w 3 --timelimit 5", "Did you mean '--time-limit'?")]
    [InlineData("solve -n 5 -m 3 -w 3 --time=5", "Did you mean '--time-limit'?")]
    [InlineData("exists PHF(2;4,3,3) --thread 1", "Did you mean '--threads'?")]
    [InlineData("exists --jsno PHF(2;4,3,3)", "Did you mean '--json'?")]
    [InlineData("verify -json family.txt", "Did you mean '--json'?")]
    [InlineData("solve -n 5 -m 3 -w 3 --engine CP-SAT", "Did you mean 'cpsat'?")]
    [InlineData("table -n 5 -m 3 -w 3 --format latx", "Did you mean 'latex'?")]
    [InlineData("frobnicate", "'frobnicate'. See --help.")]
    [InlineData("exists PHF(7;17,3)", "not of the form")]
    [InlineData("exists PHF(7;17,3,3) -m 4", "not both")]
    [InlineData("exists -N 2 -n 4 -m 2 --type 1 2", "quote its braces")]
    public void A_slip_gets_a_suggestion(string command, string advice) => Tool.Run(command).AssertRefused(advice);

    [Theory]
    [InlineData("solve -n 1e12 -m 3 -w 3", "1,000,000,000")]
    [InlineData("solve -n 5 -m 3 -w 3 --threads 1e10", "1,024")]
    [InlineData("solve -n 50 -m 40 --type 20,20", "32")]
    [InlineData("compare -n 5 -m 3 -w 3 --seeds 2000", "1,000")]
    [InlineData("table -n 4..200 -m 3..200 -w 3", "10,000")]
    [InlineData("exists PHF(70;20,3,3) --engine lift", "64 rows")]
    [InlineData("exists PHF(30;500,5,5) --engine cpsat", "the limit is")]
    [InlineData("solve -n 20 -m 3 -w 3 --engine cover", "400,000")]
    public void A_refusal_names_its_limit(string command, string limit) => Tool.Run(command).AssertRefused(limit);
}
