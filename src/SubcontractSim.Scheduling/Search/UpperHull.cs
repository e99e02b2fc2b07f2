using System.Runtime.InteropServices;

namespace SubcontractSim.Scheduling.Search;

/// <summary>
/// The hull rule. Labels with the same remaining jobs can take the same continuation, which earns a constant less
/// price × time. So at each price only the label with the greatest payoff − price × time need be kept.
/// </summary>
internal static class UpperHull
{
    /// <summary>
    /// Keeps the labels that win at some price, each with the prices at which it is within the margin.
    /// </summary>
    public static void Prune(List<Label> labels, double margin)
    {
        if (labels.Count == 1)
        {
            return;
        }

        var hull = CollectionsMarshal.AsSpan(labels);
        hull.Sort();

        // The hull is built in place, in the first `count` places of the list.
        var count = 1;
        for (var i = 1; i < hull.Length; i++)
        {
            var label = hull[i];
            if (label.Payoff <= hull[count - 1].Payoff)
            {
                // The label ends no sooner and earns no more than the last one kept, so it is dropped.
                ApplyTieRule(label, label.Prices.Low, ref hull[count - 1], margin);
                continue;
            }

            while (count > 1 && NeverWins(sooner: hull[count - 2], middle: hull[count - 1], later: label))
            {
                var beaten = hull[count - 1];
                var price = BreakEven(hull[count - 2], label);
                ApplyTieRule(beaten, Math.Max(price, beaten.Prices.Low), ref hull[count - 2], margin);
                ApplyTieRule(beaten, Math.Min(price, beaten.Prices.High), ref label, margin);
                count--;
            }

            hull[count] = label;
            count++;
        }

        CollectionsMarshal.SetCount(labels, count);
        NarrowToWinningPrices(hull[..count], margin);
    }

    /// <summary>Whether, at every price, one of its neighbours is at least as good as the middle label.</summary>
    private static bool NeverWins(in Label sooner, in Label middle, in Label later) =>
        BreakEven(middle, later) >= BreakEven(sooner, middle);

    /// <summary>
    /// The tie rule. A label that loses by less than the margin, at the price where it comes closest, may be the true
    /// winner. The label kept in its place may then be slightly worse than optimal, and need not obey the rules that
    /// narrowed its range. So the kept label starts again with every price.
    /// </summary>
    private static void ApplyTieRule(Label loser, double closestPrice, ref Label winner, double margin)
    {
        if (winner.ValueAt(closestPrice) - loser.ValueAt(closestPrice) <= margin)
        {
            winner = winner.Reset();
        }
    }

    private static void NarrowToWinningPrices(Span<Label> hull, double margin)
    {
        for (var i = 1; i < hull.Length; i++)
        {
            var sooner = hull[i - 1];
            var later = hull[i];
            var price = BreakEven(sooner, later);
            var slack = margin / (later.Time - sooner.Time);
            hull[i - 1] = sooner with { Prices = sooner.Prices.AtLeast(price - slack) };
            hull[i] = later with { Prices = later.Prices.AtMost(price + slack) };
        }
    }

    // Above this price the sooner label wins, and below it the later one.
    private static double BreakEven(Label sooner, Label later) =>
        (later.Payoff - sooner.Payoff) / (later.Time - sooner.Time);
}
