namespace SubcontractSim.Market.Dispatching;

/// <summary>
/// Decides what the shared processors do while the clock runs. It sees only its <see cref="ShopFloor"/>, and may keep
/// what it likes between decisions. Each round has a new one.
/// </summary>
internal abstract class Dispatcher
{
    /// <summary>Hears of an order that has arrived and takes part.</summary>
    public abstract void Admit(OrderInHand order);

    /// <summary>
    /// Starts and cuts pieces on the floor. It is called once at the end of each moment at which an order was admitted
    /// or a piece ended.
    /// </summary>
    public abstract void Decide();
}

/// <summary>Lets one dispatcher decide until a condition holds, and another dispatcher from then on.</summary>
/// <param name="isTime">Asked before each decision.</param>
internal sealed class HandOver(ShopFloor floor, Dispatcher first, Func<bool> isTime, Dispatcher second) : Dispatcher
{
    private Dispatcher _current = first;

    public override void Admit(OrderInHand order) => _current.Admit(order);

    public override void Decide()
    {
        if (_current != second && isTime())
        {
            _current = second;
            foreach (var order in floor.InHand.ToArray().Where(order => order.IsWaiting))
            {
                second.Admit(order);
            }
        }

        _current.Decide();
    }
}
