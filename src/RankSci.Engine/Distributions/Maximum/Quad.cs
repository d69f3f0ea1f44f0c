using System.Numerics;
using System.Runtime.CompilerServices;

namespace RankSci.Distributions;

/// <summary>Four vectors that move together: enough independent work to fill the processor, and few enough to stay in its registers.</summary>
internal readonly struct Quad
{
    private readonly Vector<float> _a, _b, _c, _d;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Quad(Vector<float> a, Vector<float> b, Vector<float> c, Vector<float> d) => (_a, _b, _c, _d) = (a, b, c, d);

    public static int Count => 4 * Vector<float>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad operator +(Quad x, Quad y) => new(x._a + y._a, x._b + y._b, x._c + y._c, x._d + y._d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad operator +(Vector<float> x, Quad y) => new(x + y._a, x + y._b, x + y._c, x + y._d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad operator *(Vector<float> x, Quad y) => new(x * y._a, x * y._b, x * y._c, x * y._d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad operator *(Quad x, Quad y) => new(x._a * y._a, x._b * y._b, x._c * y._c, x._d * y._d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad operator -(Quad x) => new(-x._a, -x._b, -x._c, -x._d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad Load(ref float source) =>
        new(Vector.LoadUnsafe(ref source), Vector.LoadUnsafe(ref source, (nuint)Vector<float>.Count), Vector.LoadUnsafe(ref source, (nuint)(2 * Vector<float>.Count)), Vector.LoadUnsafe(ref source, (nuint)(3 * Vector<float>.Count)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad Abs(Quad x) => new(Vector.Abs(x._a), Vector.Abs(x._b), Vector.Abs(x._c), Vector.Abs(x._d));

    /// <summary>Floats compare as their bits do, which is faster, as long as <paramref name="best"/> is not negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad Larger(Quad best, Quad x) => new(Larger(best._a, x._a), Larger(best._b, x._b), Larger(best._c, x._c), Larger(best._d, x._d));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(ref float target)
    {
        _a.StoreUnsafe(ref target);
        _b.StoreUnsafe(ref target, (nuint)Vector<float>.Count);
        _c.StoreUnsafe(ref target, (nuint)(2 * Vector<float>.Count));
        _d.StoreUnsafe(ref target, (nuint)(3 * Vector<float>.Count));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Larger(Vector<float> best, Vector<float> x) => Vector.AsVectorSingle(Vector.Max(Vector.AsVectorInt32(best), Vector.AsVectorInt32(x)));
}
