# Makes a paper's figure of six panels, its legend, methods and source data from one workbook, in the current folder.
param([string] $Path = (Get-RankExample Paper))
$ErrorActionPreference = 'Stop'
$data = @{ Path = $Path; Group = 'Arm'; Control = 'Vehicle' }
$mice = @{ SubjectName = 'mice' }

$panels = @(
    Compare-RankGroup Volume @data -WorksheetName Growth -AtEach Day -Subject Mouse |
        New-RankPanel @mice -Span 2 -LogScale -YLabel 'Tumour volume (mm³)' -XLabel 'Days of treatment'
    Compare-RankGroup Day @data -WorksheetName Survival -Event Dead |
        New-RankPanel @mice -Span 2 -XLabel 'Days of treatment'
    Compare-RankGroup Weight @data -WorksheetName Necropsy |
        New-RankPanel @mice -MeanSEM -YLabel 'Tumour weight (g)' -XLabel ''
    Compare-RankGroup Necrosis @data -WorksheetName Necropsy -ValueOrder none, mild, moderate, severe |
        New-RankPanel @mice -XLabel ''
    Compare-RankGroup Metastasis @data -WorksheetName Necropsy |
        New-RankPanel @mice -XLabel ''
    Compare-RankGroup Apoptosis @data -WorksheetName Cultures -Block Experiment |
        New-RankPanel -SubjectName cultures -Kind Dot -YLabel 'Apoptotic cells (%)' -XLabel ''
)

$panels | Export-RankPlot figure1.pdf -Columns 4 -Width 170 -Bare -PassThru
$panels | Export-RankReport figure1.docx -Columns 4 -Title 'Figure 1: legend and methods' -PassThru
$panels | Export-RankReport figure1-source-data.xlsx -PassThru
