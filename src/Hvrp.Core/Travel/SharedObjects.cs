namespace Hvrp.Travel;

/// <summary>Makes one object for each key, so that equal metrics can be told by reference.</summary>
internal sealed class SharedObjects
{
    private readonly Dictionary<object, object> known = [];

    public T Of<T>(object key, Func<T> create)
        where T : class => (T)(known.TryGetValue(key, out object? found) ? found : known[key] = create());
}
