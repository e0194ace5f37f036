using Lumehop.Model;

namespace Lumehop.Checking;

/// <summary>The live lightpaths that a plan runs in a faster mode, to make room for new requests.</summary>
internal static class ModeRaises
{
    /// <param name="plan">A plan that the checker has passed.</param>
    public static ImmutableArray<RaisedLightpath> Of(Plan plan)
    {
        Plan named = PlanNormaliser.Normalise(Moves.AsNew(plan));
        return
        [
            .. from raise in In(named.Problem, PlanChecker.Trace(named))
               let path = raise.Carrier.Connection
               select new RaisedLightpath(path.Id, path.Role, raise.Lightpath.Number, raise.From.Name, raise.Lightpath.Signal!.Mode.Name),
        ];
    }

    /// <summary>Each live lightpath that is in another mode of its part. Whether it may be is for <see cref="IsAllowed"/>.</summary>
    public static IEnumerable<(TracedConnection Carrier, TracedLightpath Lightpath, TransceiverMode From)> In(
        Problem problem, IEnumerable<TracedConnection> connections) =>
        from carrier in connections
        where carrier is { IsLive: true, NewDemands.IsEmpty: false }
        join live in problem.Live on (carrier.Id, carrier.Connection.Role) equals (live.Id, live.Role)
        from pair in carrier.Lightpaths.Zip(live.Lightpaths, (now, before) => (Now: now, Before: before))
        where pair.Now.Lightpath.Mode != pair.Before.Mode
        from mode in pair.Now.Signal?.Part.Modes ?? []
        where mode.Name == pair.Before.Mode
        select (carrier, pair.Now, mode);

    /// <summary>Whether one carrier of one part goes to a faster mode, because new requests do not fit the live one.</summary>
    public static bool IsAllowed(TracedLightpath before, TracedLightpath after, TracedConnection planned) =>
        (before.Signal, after.Signal) is ({ Carriers: 1 } old, { Carriers: 1 } raised)
        && old.Part.Name == raised.Part.Name
        && raised.Gbps > old.Gbps
        && !planned.NewDemands.IsEmpty
        && !Signals.Holds(old.Gbps, planned.Demands.Sum(demand => demand.Gbps ?? 0));

    /// <summary>An item, with no quantity, for each transceiver that goes to a dearer mode. A cheaper one gives nothing back.</summary>
    public static IEnumerable<Purchase> Upgrades(Problem problem, IEnumerable<TracedConnection> connections)
    {
        foreach ((TracedConnection carrier, TracedLightpath traced, TransceiverMode from) in In(problem, connections))
        {
            Signal signal = traced.Signal!;
            double difference = SummaryFigures.RoundCost(signal.Price - (from.Price ?? signal.Part.Price));
            if (difference <= 0 || traced.Lightpath.Nodes is not [var first, .., var last])
                continue;
            bool endsInSwitches = carrier.IsBackup && problem.Settings.ProtectionStyle == ProtectionStyle.OpticalSwitch;
            bool HasTransceiver(bool isEnd) => isEnd ? !endsInSwitches : problem.Equipment.Prices.Regenerator is null;
            string part = $"{signal.Part.Name} upgrade from {from.Name} to {signal.Mode.Name}";
            if (HasTransceiver(isEnd: traced.Number == 1))
                yield return new Purchase(first, PurchaseKind.ModeUpgrade, part, Mode: null, Quantity: 0, difference);
            if (HasTransceiver(isEnd: traced.Number == carrier.Lightpaths.Length))
                yield return new Purchase(last, PurchaseKind.ModeUpgrade, part, Mode: null, Quantity: 0, difference);
        }
    }
}
