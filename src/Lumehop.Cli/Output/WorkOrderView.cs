using System.Text.Json.Nodes;
using Lumehop.Model;
using Lumehop.Report;
using static System.FormattableString;

namespace Lumehop.Cli.Output;

/// <summary>The steps of a work order that move circuits, as text or JSON.</summary>
internal static class WorkOrderView
{
    private const int MostListed = 20;

    /// <summary>Shows nothing if no circuit moves.</summary>
    public static void ShowMoves(Terminal terminal, WorkOrder order)
    {
        WorkStep[] moves = [.. order.Steps.Where(step => step.Kind == WorkStepKind.Move)];
        if (moves.Length == 0)
            return;
        int breaks = moves.Count(step => !step.Interrupted.IsEmpty);
        string effect = breaks == 0
            ? "none interrupts traffic"
            : Invariant($"traffic is interrupted in {breaks}: {Words.Some(order.Interrupted, MostListed)}");
        terminal.Line();
        terminal.Line(Invariant($"Moves, in {moves.Length} of the work order's {Words.Count(order.Steps.Length, "step")}; {effect}"));
        foreach (WorkStep step in moves.Take(MostListed))
        {
            string[] reason = step.Reason is null ? [] : [step.Reason];
            terminal.Fields(Invariant($"  Step {step.Number}"), [string.Join(' ', [step.Effect, .. reason]), .. step.Instructions]);
        }

        if (moves.Length > MostListed)
            terminal.Line(Invariant($"  and {moves.Length - MostListed} more, which --work-order lists"));
    }

    public static JsonObject ToJson(WorkStep step) => new()
    {
        ["step"] = step.Number,
        ["kind"] = KebabCase.Of(step.Kind),
        ["instructions"] = JsonList.Of(step.Instructions),
        ["interrupted"] = JsonList.Of(step.Interrupted),
        ["unprotected"] = JsonList.Of(step.Unprotected),
        ["reason"] = step.Reason,
    };
}
