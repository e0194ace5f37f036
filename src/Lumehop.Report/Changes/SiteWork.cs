using Lumehop.Checking;
using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Report.Changes;

/// <summary>Something to do to one part at one site.</summary>
/// <param name="Step">Null for a common part, which goes in before the first circuit is touched and comes out after the last.</param>
/// <param name="Source">Where an installed part comes from, or how a tuned one was set.</param>
internal sealed record SiteTask(SiteAction Action, int? Step, Card Card, string? Circuit, string? Source, long Quantity = 1);

internal enum SiteAction
{
    Install,
    Tune,

    /// <summary>The card keeps its mode and channel, and serves another route or service.</summary>
    Repatch,
    Remove,
}

/// <summary>Follows each card through the steps. A card that is freed is used again at its site before any other.</summary>
internal sealed class SiteWork
{
    public const string Bought = "bought", FromStock = "stock";

    private readonly List<SiteTask> _tasks = [];
    private readonly Dictionary<Resource, List<SiteTask>> _freed = [];

    private SiteWork()
    {
    }

    /// <summary>By site, and at each in the order of the work.</summary>
    public static ImmutableArray<SiteTask> Of(ImmutableArray<WorkStep> steps, ChangeCost cost, CoherentEquipment equipment)
    {
        SiteWork work = new();
        foreach (WorkStep step in steps)
        {
            foreach (WorkAction action in step.Actions)
                work.Follow(step.Number, action);
        }

        work._tasks.AddRange(work._freed.Values.SelectMany(tasks => tasks));
        work.MarkBought(cost.Lines);
        work.AddCommonParts(cost, [.. equipment.CommonParts.Select(part => part.Name)]);
        return [.. work._tasks
            .AggregateBy(task => task with { Quantity = 0 }, 0L, (sum, task) => sum + task.Quantity)
            .Select(alike => alike.Key with { Quantity = alike.Value })
            .OrderBy(task => task.Card.Site, StringComparer.Ordinal)
            .ThenBy(task => task.Step ?? (task.Action == SiteAction.Remove ? int.MaxValue : 0))];
    }

    private List<SiteTask> FreedLike(Card card)
    {
        Resource resource = new(card.Site, card.Part);
        return _freed.TryGetValue(resource, out List<SiteTask>? freed) ? freed : _freed[resource] = [];
    }

    private void Follow(int step, WorkAction action)
    {
        if (action.Circuit is not { } circuit)
            return;
        if (action.Kind == WorkActionKind.TakeDown)
        {
            foreach (Card card in circuit.Cards)
                FreedLike(card).Add(new SiteTask(SiteAction.Remove, step, card, circuit.Name, Source: null));
            return;
        }

        // Cards that need no tuning choose first.
        foreach (Card card in circuit.Cards.OrderBy(card => !FreedLike(card).Exists(old => old.Card == card)).ToArray())
        {
            List<SiteTask> freed = FreedLike(card);
            if ((freed.FindLast(old => old.Card == card) ?? freed.LastOrDefault()) is not { } reused)
            {
                _tasks.Add(new SiteTask(SiteAction.Install, step, card, circuit.Name, FromStock));
                continue;
            }

            freed.Remove(reused);
            string[] was = [.. new[] { reused.Circuit, reused.Card.Channel, reused.Card.Mode }.OfType<string>()];
            string source = $"was {string.Join(", ", was)}{(reused.Step == step ? "" : Invariant($"; freed in step {reused.Step}"))}";
            _tasks.Add(new SiteTask(reused.Card == card ? SiteAction.Repatch : SiteAction.Tune, step, card, circuit.Name, source));
        }
    }

    /// <summary>Stock goes first, so the bought cards are the last to be installed, in the mode that they are bought for.</summary>
    private void MarkBought(IEnumerable<Purchase> lines)
    {
        ILookup<Resource, int> installed = Enumerable.Range(0, _tasks.Count)
            .Where(index => _tasks[index].Action == SiteAction.Install)
            .Reverse()
            .ToLookup(index => new Resource(_tasks[index].Card.Site, _tasks[index].Card.Part));
        foreach (Purchase line in lines.Where(IsHardware))
        {
            int[] chosen = [.. installed[new Resource(line.Node, line.Part)]
                .Where(index => _tasks[index].Source == FromStock)
                .OrderBy(index => _tasks[index].Card.Mode != line.Mode)
                .Take(int.CreateSaturating(line.Quantity))];
            foreach (int index in chosen)
                _tasks[index] = _tasks[index] with { Source = Bought };
            if (line.Quantity - chosen.Length is > 0 and var others)
                AddUnset(SiteAction.Install, line.Node, line.Part, Bought, others);
        }
    }

    private static bool IsHardware(Purchase line) =>
        line.Kind is PurchaseKind.Transceiver or PurchaseKind.Regenerator or PurchaseKind.OpticalSwitch or PurchaseKind.Common;

    private void AddCommonParts(ChangeCost cost, HashSet<string> names)
    {
        IEnumerable<StockItem> bought = cost.Lines.Select(line => new StockItem(line.Node, line.Part, int.CreateSaturating(line.Quantity)));
        foreach (StockItem item in StockItem.Less(cost.Gained, bought).Where(item => names.Contains(item.Part)))
            AddUnset(SiteAction.Install, item.Node, item.Part, FromStock, item.Quantity);
        foreach (StockItem item in cost.Freed.Where(item => names.Contains(item.Part)))
            AddUnset(SiteAction.Remove, item.Node, item.Part, source: null, item.Quantity);
    }

    private void AddUnset(SiteAction action, string site, string part, string? source, long quantity) =>
        _tasks.Add(new SiteTask(action, Step: null, new Card(site, part, Mode: null, Channel: null), Circuit: null, source, quantity));
}
