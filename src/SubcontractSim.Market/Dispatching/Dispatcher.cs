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
