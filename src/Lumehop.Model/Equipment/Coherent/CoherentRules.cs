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
        CheckBandNames(equipment, network);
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
            CheckDesignBands(equipment, line.DesignBands);
            foreach (LineElement element in line.Elements)
                CheckElement(equipment, element);
        }

        foreach ((string node, RoadmSite site) in equipment.Nodes)
        {
            RoadmType? roadm = equipment.RoadmAt(network.Nodes[network.NodeIndex(node)]);
            CheckTarget(roadm?.Target);
            CheckDesignBands(equipment, site.DesignBands);
            foreach (int id in site.DegreeImpairments.Select(degree => degree.ImpairmentId))
            {
                if (roadm is null || !roadm.Impairments.Any(path => path.Id == id))
                    throw new ModelException(FormattableString.Invariant($"The ROADM at '{node}' has no path impairment {id}."));
            }
        }

        if (equipment.Bands.FirstOrDefault(band => band.MinThz < equipment.BandMinThz || band.MaxThz > equipment.BandMaxThz) is { } outside)
            throw new ModelException($"Band '{outside.Name}' leaves the equipment's spectrum. Widen the spectrum to hold every band.");
        return new SpectrumBand(equipment.BandMinThz, equipment.BandMaxThz);
    }

    public static void CheckLibrary(CoherentEquipment equipment)
    {
        foreach (AmplifierType type in equipment.Amplifiers)
            type.RequireComplete(equipment);
        foreach (string member in equipment.MultibandAmplifiers.SelectMany(type => type.Amplifiers))
            equipment.AmplifierNamed(member);
        CheckBands(equipment.Bands);
        CheckDesignBands(equipment, equipment.DesignBands);
        foreach (RoadmType roadm in equipment.Roadms)
            CheckTarget(roadm.Target);
        if (equipment.Transceivers.FirstOrDefault(part => part.MinThz > part.MaxThz) is { } reversed)
            throw new ModelException($"The lowest frequency of transceiver '{reversed.Name}' is above its highest.");
        CatalogueRules.Check(equipment);
        if (equipment.Spans.OffsetMinDb > equipment.Spans.OffsetMaxDb)
            throw new ModelException("The least power offset of a span is above the greatest.");
        DesignLoad load = equipment.DesignLoad;
        if ((load.MaxThz - load.MinThz) * 1000 < load.SpacingGhz - 1e-6)
            throw new ModelException("The design load holds no channel. Its frequencies must be at least one spacing apart.");
    }

    public static void CheckBandNames(CoherentEquipment equipment, Network network)
    {
        OpticalBand[] known = BuiltInBands.Known(equipment);
        foreach (Link link in network.Links)
        {
            if (link.Bands.FirstOrDefault(name => name != BandNames.None && !Array.Exists(known, band => band.IsNamed(name))) is { } name)
            {
                string names = string.Join(", ", known.Select(band => band.Name));
                throw new ModelException($"Link '{link.Id}' names band '{name}', and the bands are {names}. Write them as in C+L.");
            }
        }
    }

    private static void CheckBands(ImmutableArray<OpticalBand> bands)
    {
        OpticalBand? below = null;
        foreach (OpticalBand band in bands.OrderBy(band => band.MinThz))
        {
            if (band.MinThz >= band.MaxThz)
                throw new ModelException($"The low edge of band '{band.Name}' is not below its high edge.");
            if (below?.MaxThz > band.MinThz)
                throw new ModelException($"Bands '{below.Name}' and '{band.Name}' overlap. Move an edge of one.");
            below = band;
        }
    }

    private static void CheckDesignBands(CoherentEquipment equipment, ImmutableArray<DesignBand> bands)
    {
        if (bands.Any(band => (band.MaxThz - band.MinThz) * 1000 < (band.SpacingGhz ?? equipment.DesignLoad.SpacingGhz) - 1e-6))
            throw new ModelException("A design band holds no channel. Its frequencies must be at least one spacing apart.");
    }

    private static void CheckLink(CoherentEquipment equipment, Link link)
    {
        try
        {
            if (link.FibreType is { } fibre)
                equipment.FibreNamed(fibre);
            if (link.Amplifier is { } amplifier && equipment.FindMultiband(amplifier) is null)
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
                {
                    if (equipment.FindMultiband(name) is null)
                        equipment.AmplifierNamed(name);
                }

                foreach (string? member in amplifier.Members.Select(member => member.Type))
                    equipment.AmplifierNamed(member ?? throw new ModelException($"Each member of '{element.Uid}' needs a type."));
                break;
            case { Fibre: null, Amplifier: null, FusedLossDb: not null }:
                break;
            default:
                throw new ModelException($"Element '{element.Uid}' must be exactly one of a fibre, an amplifier and a fused joint.");
        }
    }
}
