namespace Lumehop.Model;

/// <summary>Restates the live circuits of an ungroomed problem for grooming: each path is a carrier, and each request a service.</summary>
internal static class LiveAsCarriers
{
    public const string BehindSwitches = "Grooming cannot go with live backups behind optical switches. Leave out grooming.";

    public static (ImmutableArray<Connection> Carriers, ImmutableArray<Service> Services, ImmutableArray<string> Waived) Of(Problem problem)
    {
        if (HasSwitches(problem.Settings, problem.Live))
            throw new ModelException(BehindSwitches);
        Dictionary<string, Demand> asked = problem.Requests.ToDictionary(request => request.Id, request => request.Demand);
        ILookup<string, Connection> pathsOf = problem.Live.ToLookup(circuit => circuit.Id);
        (List<Connection> carriers, List<Service> services, List<string> waived) = ([], [], []);
        foreach (Connection circuit in problem.Live)
        {
            string id = Grooming.CarrierId(carriers.Count + 1);
            carriers.Add(new Connection(id, circuit.From, circuit.To, circuit.Lightpaths));
            if (problem.Waived.Contains(circuit.Id))
                waived.Add(id);

            // A backup need not list the requests of its working path.
            foreach (string request in pathsOf[circuit.Id].SelectMany(path => path.RequestIds).Distinct())
            {
                Demand demand = asked[request];
                services.Add(new Service(request, demand.From, demand.To, demand.Gbps, [id]) { Role = circuit.Role });
            }
        }

        return ([.. carriers], [.. services], [.. waived]);
    }

    /// <summary>A backup behind a switch has no transceivers of its own, so it is no carrier.</summary>
    public static bool HasSwitches(ProblemSettings settings, IEnumerable<Connection> circuits) =>
        settings.ProtectionStyle == ProtectionStyle.OpticalSwitch && circuits.Any(circuit => circuit.Role == ConnectionRole.Protection);
}
