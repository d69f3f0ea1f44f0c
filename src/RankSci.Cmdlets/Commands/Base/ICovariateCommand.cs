using RankSci.Input;

namespace RankSci.Commands;

/// <summary>A cmdlet that takes -Covariate.</summary>
internal interface ICovariateCommand
{
    string[]? Covariate { get; }

    System.Collections.IDictionary? Sample { get; }
}

/// <summary>Has the covariates read beside each value.</summary>
internal static class Covariates
{
    public static DataOptions WithCovariates(this ICovariateCommand command, DataOptions options)
    {
        if (command.Covariate is not { } columns)
        {
            return options;
        }

        const string Name = nameof(command.Covariate);
        Errors.Refuse(command.Sample is not null, Name, "with -Sample, which has no columns");
        return options with { Beside = [.. options.Beside, .. columns.Select(column => new BesideColumn(column, BesideRole.Covariate))] };
    }
}
