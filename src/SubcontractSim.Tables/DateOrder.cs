namespace SubcontractSim.Tables;

/// <summary>The order of a date's parts. A date that starts with a year of four digits is the same in each.</summary>
internal enum DateOrder
{
    Dmy,
    Mdy,
    Ymd,
}
