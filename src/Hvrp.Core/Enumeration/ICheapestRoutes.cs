namespace Hvrp.Enumeration;

/// <summary>One vehicle type's cheapest feasible route for every set of targets. Bit k of a set stands for target k.</summary>
internal interface ICheapestRoutes
{
    /// <summary>By set, fixed cost included; infinite where no route serves exactly that set, and for the empty set.</summary>
    double[] Costs { get; }

    /// <summary>The route for a set of finite cost.</summary>
    int[] Stops(int set);
}
