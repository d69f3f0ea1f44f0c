using System.Management.Automation;
using RankSci.Input;

namespace RankSci.Commands;

/// <summary>Writes a date object with its year first. The binder would put the month first, which could be read in two ways.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class DateAsTextAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        ObjectRow.Unwrap(inputData) is (DateTime or DateOnly or DateTimeOffset) and var date ? Field.Of(date).ToString() : inputData;
}
