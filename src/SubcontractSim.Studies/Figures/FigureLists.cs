namespace SubcontractSim.Studies.Figures;

public static class FigureLists
{
    /// <summary>The figures that a run gives in any of these places.</summary>
    public static List<Figure<T>> In<T>(this IEnumerable<Figure<T>> figures, Places places, Run run) =>
        [.. figures.Where(figure => figure.IsIn(places, run))];

    /// <summary>Moves the named figures to the front, in this order. The others follow as they were declared.</summary>
    public static IEnumerable<Figure<T>> LedBy<T>(this IReadOnlyList<Figure<T>> figures, params string[] names) =>
        names.SelectMany(name => figures.Where(figure => figure.Name == name)).Union(figures);
}
