namespace Lumehop.Model;

/// <summary>Checks that the parts of coherent equipment fit each other and a network.</summary>
internal static class CoherentRules
{
    /// <returns>The band of the equipment.</returns>
    public static SpectrumBand Check(CoherentEquipment equipment, Network network)
    {
        CheckLibrary(equipment);
        foreach (Link link in network.Links)
            CheckLink(equipment, link);
        HashSet<int> described = [];
        foreach (Line line in equipment.Lines)
        {
            int? fibre = network.FindLink(line.Link) is { } link ? network.FindFibre(link, network.NodeIndex(line.From)) : null;
            if (fibre is null || !described.Add(fibre.Value))
            {
                string fault = fibre is null ? "but the network has no such link" : "twice";
                throw new ModelException($"The equipment describes link '{line.Link}' from '{line.From}' {fault}.");
            }

            CheckTarget(line.Target);
            foreach (LineElement element in line.Elements)
                CheckElement(equipment, element);
        }

        foreach ((string node, RoadmSite site) in equipment.Nodes)
        {
            RoadmType? roadm = equipment.RoadmAt(network.Nodes[network.NodeIndex(node)]);
            CheckTarget(roadm?.Target);
            foreach (int id in site.DegreeImpairments.Select(degree => degree.ImpairmentId))
            {
                if (roadm is null || !roadm.Impairments.Any(path => path.Id == id))
                    throw new ModelException(FormattableString.Invariant($"The ROADM at '{node}' has no path impairment {id}."));
            }
        }

        return new SpectrumBand(equipment.BandMinThz, equipment.BandMaxThz);
    }

    public static void CheckLibrary(CoherentEquipment equipment)
    {
        foreach (AmplifierType type in equipment.Amplifiers)
            type.RequireComplete(equipment);
        foreach (RoadmType roadm in equipment.Roadms)
            CheckTarget(roadm.Target);
        if (equipment.Transceivers.FirstOrDefault(part => part.MinThz > part.MaxThz) is { } reversed)
            throw new ModelException($"The lowest frequency of transceiver '{reversed.Name}' is above its highest.");
        if (equipment.Spans.OffsetMinDb > equipment.Spans.OffsetMaxDb)
            throw new ModelException("The least power offset of a span is above the greatest.");
        DesignLoad load = equipment.DesignLoad;
        if ((load.MaxThz - load.MinThz) * 1000 < load.SpacingGhz - 1e-6)
            throw new ModelException("The design load holds no channel. Its frequencies must be at least one spacing apart.");
    }

    private static void CheckLink(CoherentEquipment equipment, Link link)
    {
        try
        {
            if (link.FibreType is { } fibre)
                equipment.FibreNamed(fibre);
            if (link.Amplifier is { } amplifier)
                equipment.AmplifierNamed(amplifier);
        }
        catch (ModelException unknown)
        {
            throw new ModelException($"{unknown.Message} Add the type, or correct link '{link.Id}'.");
        }
    }

    private static void CheckTarget(PowerTarget? target)
    {
        if (target is { Unit: not PowerTargetUnit.Dbm, Value: <= 0 })
            throw new ModelException("A ROADM's target density must be above 0.");
    }

    private static void CheckElement(CoherentEquipment equipment, LineElement element)
    {
        switch (element)
        {
            case { Fibre: { } fibre, Amplifier: null, FusedLossDb: null }:
                _ = fibre.OwnType ?? equipment.FibreNamed(fibre.Type);
                if (fibre.LumpedLosses.Any(loss => loss.PositionKm >= fibre.LengthKm))
                    throw new ModelException($"A lumped loss of '{element.Uid}' is not inside the fibre. Correct its position.");
                break;
            case { Fibre: null, Amplifier: { } amplifier, FusedLossDb: null }:
                foreach (string name in amplifier.Type is { } type ? [type] : amplifier.Candidates)
                    equipment.AmplifierNamed(name);
                break;
            case { Fibre: null, Amplifier: null, FusedLossDb: not null }:
                break;
            default:
                throw new ModelException($"Element '{element.Uid}' must be exactly one of a fibre, an amplifier and a fused joint.");
        }
    }
}
