namespace SubcontractSim.Scheduling.Hindsight;

/// <summary>An upper bound on what one order gains by buying time at the cells' prices.</summary>
internal interface IPurchase
{
    /// <summary>Adds the time that the order buys in each cell to the demand.</summary>
    /// <returns>The gain, or 0 if buying nothing is better.</returns>
    double Make(Prospect prospect, int firstCell, int endCell);
}

/// <summary>The arrays hold a value for each cell, and change between purchases.</summary>
internal delegate IPurchase PurchaseFactory(TimeCells cells, double[] prices, double[] demand);
