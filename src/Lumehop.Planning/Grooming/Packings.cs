using Lumehop.Planning.Instances;
using Lumehop.Planning.Routing;

namespace Lumehop.Planning.Grooming;

/// <summary>The jobs that a search may choose among. Each bundle of requests is served by one of its packings.</summary>
internal sealed class Packings
{
    /// <param name="wanted">The requests that need a new connection.</param>
    /// <param name="pack">Makes the jobs of the requests that the guide does not pack.</param>
    public Packings(Infrastructure infrastructure, Guide guide, int[] wanted, Func<int[], Job[]> pack)
    {
        GuidedGroup[] packed = [.. guide.Groups.Where(group => group.Packings.Length > 0)];
        List<Job> jobs = [.. pack([.. wanted.Except(packed.SelectMany(group => group.Requests))])];
        List<int> first = [.. Enumerable.Range(0, jobs.Count)];
        List<int[][]> bundles = [];
        foreach (GuidedGroup group in packed)
        {
            int start = jobs.Count;
            int JobOf(int[] requests)
            {
                int known = jobs.FindIndex(start, job => job.Requests.SequenceEqual(requests));
                if (known < 0)
                    jobs.Add(Job.Of(infrastructure, requests));
                return known < 0 ? jobs.Count - 1 : known;
            }

            int[][] choices = [.. group.Packings.Select(carriers => Array.ConvertAll(carriers, JobOf))];
            first.AddRange(choices[0]);
            if (choices.Length > 1)
                bundles.Add(choices);
        }

        (Jobs, First, Bundles) = ([.. jobs], [.. first], [.. bundles]);
    }

    public Job[] Jobs { get; }

    /// <summary>The jobs to start with, which hold each request once.</summary>
    public int[] First { get; }

    /// <summary>By bundle that has a choice, and by packing: its jobs. The first packing is the one to start with.</summary>
    public int[][][] Bundles { get; }
}
