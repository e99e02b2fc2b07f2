using SubcontractSim.Cli.Flags;
using SubcontractSim.Market.Clock;
using SubcontractSim.Reports;
using SubcontractSim.Reports.Charts.OfRuns;
using SubcontractSim.Reports.Pages;
using SubcontractSim.Reports.Runs;
using SubcontractSim.Reports.Terminal;
using SubcontractSim.Studies;

namespace SubcontractSim.Tests.Reports;

/// <summary>The charts, the terminal's drawing and the live steps of a market with arrivals.</summary>
public sealed class ClockViewTests : ReportWorkspace
{
    // A runs from 0 to 4, B to 10, C to 15, and A again to 25.5. They save 14.5, 6 and 5.
    private static string ThreeOrders(long from = 0) =>
        $$"""
            policy: heaviest-first
            agents:
              - { name: A, arrival: {{from}}, duration: 40, weight: 1 }
              - { name: B, arrival: {{from + 4}}, duration: 12, weight: 3 }
              - { name: C, arrival: {{from + 10}}, duration: 10, weight: 2 }
            """;

    // An order arrives every 10, and shares a processor until it completes 4 later.
    private const string Regular = "population: { size: 1000, interarrival: 10, types: { a: { duration: 8 } } }";

    [Fact]
    public async Task The_load_of_a_short_market_is_exact()
    {
        var load = new LoadOverTime(await PlayAsync(ThreeOrders()));

        Assert.Equal([0, 4, 10, 15, 25.5], load.Edges);
        Assert.Equal([1, 2, 2, 1], load.InHand);
        Assert.Equal([1, 1, 1, 1], load.Busy);
    }

    [Fact]
    public async Task The_means_of_a_long_market_keep_its_total_times()
    {
        // Each order has a set-up of 2, and then shares the 6 that are left, so it is in hand for 5.
        var load = new LoadOverTime(await PlayAsync($"{Regular}\nsetup: 2"));

        Assert.Equal(200, load.InHand.Length);
        Assert.Equal(9995, load.Whole.Length);
        Assert.Equal(5000, load.InHand.Average() * 9995, tolerance: 1e-6);
        Assert.Equal(5000, load.Busy.Average() * 9995, tolerance: 1e-6);
        Assert.All(load.InHand, mean => Assert.InRange(mean, 0.49, 0.51));
    }

    [Fact]
    public async Task The_terminal_draws_from_the_first_arrival_and_marks_each()
    {
        // There are two cells to a unit of time.
        var lines = Timeline.Draw(
            await PlayAsync(ThreeOrders(from: 100)),
            width: 63,
            Medium.ForTerminal(CommandLineWording.Instance)
        );

        string[] expected =
        [
            "Shared 1  |A======|B==========|C========|A===================|",
            "Arrivals  ^       ^           ^",
            "Time      100                                            125.5",
        ];
        Assert.Equal(expected, lines);
    }

    [Fact]
    public async Task The_page_of_a_long_market_shows_a_stretch_and_the_load()
    {
        var result = await Subsim("run", Write("s.yaml", Regular), "--report", PathTo("page.html"));

        var page = ReadPage("page.html");
        Assert.Contains("This is the busiest stretch.", result.Succeeded().Output);
        Assert.Contains("This is the busiest stretch, from 10 to 304.", page);
        Assert.Contains("The market runs from 10 to 10,004.", page);
        Assert.Contains("orders-in-hand.svg", page);
        Assert.Contains("busy-processors.svg", page);
        Assert.DoesNotContain("envelope", page);
    }

    [Fact]
    public async Task An_axis_in_Unix_seconds_counts_from_the_first_arrival()
    {
        var played = await PlayedRun.PlayAsync(ThreeOrders(from: 1_700_000_000));

        Assert.Contains("Time since 1,700,000,000", GanttChart.CreateSection(played.Run, "").Charts[0].Wide);
        Assert.StartsWith("Time 1,700,000,025.5:", played.Steps.Describe(4).Text);
    }

    [Fact]
    public async Task Steps_follow_the_clock()
    {
        var steps = (await PlayedRun.PlayAsync(ThreeOrders())).Steps;

        string[] expected =
        [
            "Time 0: A arrives and A starts on shared processor 1. In hand: 1 order. Paid so far: 0.",
            "Time 4: B arrives, A is cut short on shared processor 1 and B starts on shared processor 1. "
                + "In hand: 2 orders. Paid so far: 0.",
            "Time 10: B completes 6 sooner (paying 18), C arrives and C starts on shared processor 1. "
                + "In hand: 2 orders. Paid so far: 18.",
            "Time 15: C completes 5 sooner (paying 10) and A starts on shared processor 1. "
                + "In hand: 1 order. Paid so far: 28.",
            "Time 25.5: A completes 14.5 sooner (paying 14.5). In hand: 0 orders. Paid so far: 42.5.",
        ];
        Assert.Equal(expected, Enumerable.Range(0, steps.Total - 1).Select(step => steps.Describe(step).Text));
    }

    [Fact]
    public async Task A_step_shows_no_later_piece()
    {
        var steps = (await PlayedRun.PlayAsync(ThreeOrders())).Steps;

        // A name stands at its row, and on its piece once that has run.
        Assert.Equal([1, 1, 1, 2, 2], Enumerable.Range(0, 5).Select(NamesOfC));

        int NamesOfC(int step) => steps.Describe(step).Sections[0].Charts[0].Wide.AsSpan().Count(">C</text>");
    }

    [Fact]
    public async Task The_steps_of_a_long_market_are_thinned_and_the_chart_follows_them()
    {
        var steps = (await PlayedRun.PlayAsync(Regular)).Steps;

        var last = steps.Describe(99);
        Assert.Equal(101, steps.Total);
        Assert.EndsWith("In hand: 0 orders. Paid so far: 4,000.", last.Text);
        Assert.Contains("the stretch, from 9,904 to 10,008.", last.Sections[0].Text);
        Assert.Contains("100 of the market's 2,000 moments", last.Sections[1].Table!.Note);
    }

    [Fact]
    public async Task Pieces_are_cut_short_as_often_as_the_run_counts_interruptions()
    {
        const string Busy = """
            policy: heaviest-first
            processors: 2
            setup: 0.7
            speed: 1.3
            population:
              size: 500
              interarrival: { exponential: { mean: 3 } }
              types: { a: { duration: { uniform: { min: 1, max: 99 } }, weight: { uniform: { min: 1, max: 9 } } } }
            """;

        var events = (await PlayedRun.PlayAsync(Busy)).Events;

        var result = await Subsim("run", Write("s.yaml", Busy), "--format", "json");
        Assert.Equal((double)result.Json["interruptions"]!, events.Count(happening => happening.Kind == EventKind.Cut));
    }

    private static async Task<Run> PlayAsync(string yaml) => (await PlayedRun.PlayAsync(yaml)).Run;
}
