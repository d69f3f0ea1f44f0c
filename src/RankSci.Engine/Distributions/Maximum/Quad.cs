using System.Numerics;
using System.Runtime.CompilerServices;

namespace RankSci.Distributions;

/// <summary>Four vectors of the width that .NET chooses for any processor.</summary>
internal readonly struct Quad : IQuad<Quad>
{
    private readonly Vector<float> _a, _b, _c, _d;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Quad(Vector<float> a, Vector<float> b, Vector<float> c, Vector<float> d) => (_a, _b, _c, _d) = (a, b, c, d);

    public static int Count => 4 * Vector<float>.Count;

    private static nuint Width => (nuint)Vector<float>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad operator +(Quad x, Quad y) => new(x._a + y._a, x._b + y._b, x._c + y._c, x._d + y._d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad operator *(Quad x, Quad y) => new(x._a * y._a, x._b * y._b, x._c * y._c, x._d * y._d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad operator /(Quad x, Quad y) => new(x._a / y._a, x._b / y._b, x._c / y._c, x._d / y._d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad All(float value)
    {
        Vector<float> lanes = new(value);
        return new(lanes, lanes, lanes, lanes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad Load(ref float source) => new(
        Vector.LoadUnsafe(ref source),
        Vector.LoadUnsafe(ref source, Width),
        Vector.LoadUnsafe(ref source, 2 * Width),
        Vector.LoadUnsafe(ref source, 3 * Width));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad Abs(Quad x) => new(Vector.Abs(x._a), Vector.Abs(x._b), Vector.Abs(x._c), Vector.Abs(x._d));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad Root(Quad x) =>
        new(Vector.SquareRoot(x._a), Vector.SquareRoot(x._b), Vector.SquareRoot(x._c), Vector.SquareRoot(x._d));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quad Larger(Quad best, Quad x) =>
        new(Larger(best._a, x._a), Larger(best._b, x._b), Larger(best._c, x._c), Larger(best._d, x._d));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(ref float target)
    {
        _a.StoreUnsafe(ref target);
        _b.StoreUnsafe(ref target, Width);
        _c.StoreUnsafe(ref target, 2 * Width);
        _d.StoreUnsafe(ref target, 3 * Width);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StoreTruncated(ref int target)
    {
        Vector.ConvertToInt32(_a).StoreUnsafe(ref target);
        Vector.ConvertToInt32(_b).StoreUnsafe(ref target, Width);
        Vector.ConvertToInt32(_c).StoreUnsafe(ref target, 2 * Width);
        Vector.ConvertToInt32(_d).StoreUnsafe(ref target, 3 * Width);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Larger(Vector<float> best, Vector<float> x) =>
        Vector.AsVectorSingle(Vector.Max(Vector.AsVectorInt32(best), Vector.AsVectorInt32(x)));
}
