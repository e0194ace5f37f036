namespace Lumehop.Model;

/// <summary>Which parts a problem can take from stock, and where. Stock of any other kind would never be used.</summary>
internal static class StockRules
{
    public static IEnumerable<string> PartsOf(Problem problem)
    {
        if (!problem.Grid.IsFlexible)
            return [StockItem.Transceiver, StockItem.Regenerator, StockItem.OpticalSwitch];
        CoherentEquipment equipment = problem.Equipment.Coherent;
        IEnumerable<string> named =
            [.. equipment.Transceivers.Select(part => part.Name), .. equipment.CommonParts.Select(part => part.Name)];
        return [.. named, .. problem.Equipment.Prices.Regenerator is null ? [] : new[] { StockItem.Regenerator }, StockItem.OpticalSwitch];
    }

    /// <summary>Returns the items.</summary>
    /// <exception cref="ModelException">One of them could never be used.</exception>
    public static ImmutableArray<StockItem> Require(Problem problem, ImmutableArray<StockItem> stock)
    {
        foreach (StockItem item in stock)
        {
            problem.Network.NodeIndex(item.Node);
            if (FaultOf(problem, item) is var (cause, cure))
                throw new ModelException($"{cause} {cure}");
        }

        return stock;
    }

    /// <summary>Why an item could never be used, and what to do. Null if it could.</summary>
    /// <param name="item">One at a node of the network.</param>
    public static (string Cause, string Cure)? FaultOf(Problem problem, StockItem item)
    {
        string[] parts = [.. PartsOf(problem)];
        if (item.Part == StockItem.Regenerator && !parts.Contains(item.Part))
            return ("A coherent regenerator with no price of its own is two transceivers.", "List those, by the name of their part.");
        if (!parts.Contains(item.Part))
            return ($"The equipment has no part '{item.Part}'.", $"Use one of '{string.Join("', '", parts)}'.");
        bool isCommon = problem.Equipment.Coherent.CommonParts.Any(part => part.Name == item.Part);
        return problem.Network.IsHut(problem.Network.NodeIndex(item.Node)) && !isCommon && item.Quantity > 0
            ? ($"'{item.Node}' is an amplifier hut, which has no use for '{item.Part}'.", "List it at the ROADM that is to use it.")
            : null;
    }
}
