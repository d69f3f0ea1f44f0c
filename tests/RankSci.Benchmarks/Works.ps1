# A piece of work is two commands for Measure-Work.ps1: one makes the data, and the other is timed.
[string] $file = "'$($Scratch.Replace("'", "''"))/timed.csv'"

function New-Work([string] $Prepare, [string] $Run) { @{ Prepare = $Prepare; Run = $Run } }

# $Rise is from each group to the next, in standard deviations.
function New-SampleWork([int] $Groups, [int] $Size, [double] $Rise, [string] $Command = 'Invoke-RankMctp') {
    New-Work "`$inputs::Groups($Groups, $Size, $Rise, `$seed)" "$Command -Sample `$data"
}

# $Change names a method of Inputs that rewrites the file.
function New-EndpointWork([int] $Groups, [int] $Size, [int] $Endpoints, [string] $Command, [int] $Decimals, [string] $Change) {
    [string] $write = "`$inputs::WriteEndpoints($file, $Groups, $Size, $Endpoints, $Decimals, `$seed)"
    New-Work ($Change ? "`$inputs::$Change($write)" : $write) "$Command -Value V* -Group Group -Path `$data"
}

function New-RowsWork([int] $Rows, [string] $Change) { New-EndpointWork 5 ($Rows / 5) 1 Invoke-RankMctp -Decimals 4 -Change $Change }

# The values of New-RowsWork, which $Change rewrites in another format.
function New-FormatWork([int] $Values, [string] $Change) {
    New-Work (New-RowsWork $Values $Change).Prepare "Invoke-RankMctp $($Change -eq 'AsTransport' ? 'V1' : '') -Path `$data"
}

function New-CourseWork([int] $Groups, [int] $Rats, [int] $Days, [int] $Replicates, [string] $Command) {
    New-Work "`$inputs::WriteCourse($file, $Groups, $Rats, $Days, $Replicates, `$seed)" "$Command -Path `$data"
}

function New-FactorWork([int] $Factors) {
    [string] $others = (2..$Factors).ForEach{ "F$_" } -join ', '
    New-Work "`$inputs::WriteFactors($file, $Factors, 4, `$seed)" "Invoke-RankOmnibusTest Value F1 -Factor $others -Path `$data"
}

function New-SurvivalWork([int] $Size, [string] $Distribution) {
    New-Work "`$inputs::WriteSurvival($file, 4, $Size, `$seed)" `
        "Invoke-RankStepDown Value Group -Event Dead -Distribution $Distribution -Path `$data"
}

function New-BlockWork([int] $Blocks, [int] $Size, [string] $Distribution) {
    New-Work "`$inputs::WriteBlocks($file, 4, $Blocks, $Size, `$seed)" `
        "Invoke-RankStepDown Value Group -Block Block -Distribution $Distribution -Path `$data"
}

function New-IncidenceWork([int] $Groups, [int] $Size, [int] $Endpoints) {
    New-Work "`$inputs::WriteIncidences($file, $Groups, $Size, $Endpoints, `$seed)" 'Compare-RankGroup -Value V* -Group Group -Path $data'
}

function New-CovariateWork([int] $Size, [string] $Option = '-Covariate Before') {
    New-Work "`$inputs::WriteCovariate($file, 4, $Size, `$seed)" "Invoke-RankMctp Value Group $Option -Path `$data"
}

function New-BootstrapWork([int] $Replicates) {
    New-Work 'Get-RankExample Perfusates' "`$data | Get-RankBootstrapInterval Filtration Perfusate -Replicates $Replicates -Seed `$seed"
}

function New-OutputWork([int] $Endpoints, [string] $Command, [string] $Extension) {
    New-Work "Invoke-RankMctp V* -Path `$inputs::WriteEndpoints($file, 5, 10, $Endpoints, 0, `$seed)" `
        "`$data | $Command $($file -replace "csv'$", "$Extension'") -Force"
}
