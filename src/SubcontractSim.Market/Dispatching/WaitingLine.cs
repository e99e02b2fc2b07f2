using System.Diagnostics.CodeAnalysis;
using SubcontractSim.Market.Clock;

namespace SubcontractSim.Market.Dispatching;

/// <summary>An order's standing in a <see cref="WaitingLine"/>. Of two ranks, the lesser goes first.</summary>
/// <param name="Merit">The greater merit goes first.</param>
/// <param name="Due">Among equal merits, the order that has less left goes first.</param>
/// <param name="SecondMerit">If the merit and the due time are equal, the greater second merit goes first.</param>
/// <param name="Place">If all else is equal, the lower place goes first.</param>
internal readonly record struct Rank(double Merit, Moment Due, double SecondMerit, int Place) : IComparable<Rank>
{
    public bool GoesBefore(Rank other) => CompareTo(other) < 0;

    public int CompareTo(Rank other)
    {
        if (Merit != other.Merit)
        {
            return Merit > other.Merit ? -1 : 1;
        }

        var byDue = Due.CompareBeyondRounding(other.Due);
        if (byDue != 0)
        {
            return byDue;
        }

        return SecondMerit != other.SecondMerit ? other.SecondMerit.CompareTo(SecondMerit) : Place - other.Place;
    }
}

/// <summary>
/// The waiting orders, by the rank that each had when it was added. An order that finishes drops out.
/// </summary>
internal sealed class WaitingLine(ShopFloor floor)
{
    // A line this short is not worth clearing of finished orders.
    private const int ShortLine = 32;

    private readonly PriorityQueue<OrderInHand, Rank> _orders = new();

    public void Add(OrderInHand order, Rank rank)
    {
        if (_orders.Count > ShortLine + (2 * floor.InHandCount))
        {
            RemoveFinished();
        }

        _orders.Enqueue(order, rank);
    }

    public bool TryPeek([MaybeNullWhen(false)] out OrderInHand first, out Rank rank)
    {
        while (_orders.TryPeek(out first, out rank))
        {
            if (first.IsWaiting)
            {
                return true;
            }

            _orders.Dequeue();
        }

        return false;
    }

    public void RemoveFirst() => _orders.Dequeue();

    private void RemoveFinished()
    {
        var waiting = _orders.UnorderedItems.Where(item => item.Element.IsWaiting).ToList();
        if (floor.Kind.HasEstimates)
        {
            // An order that was ranked anew is here more than once, and its highest rank is the one that counts.
            waiting = [.. waiting.OrderBy(item => item.Priority).DistinctBy(item => item.Element)];
        }

        _orders.Clear();
        _orders.EnqueueRange(waiting);
    }
}
