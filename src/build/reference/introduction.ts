import { limits } from "../../core/limits";
import { grouped } from "../../core/errors";

/** The sections that hold for every function, in Markdown. */
export const introduction = `
## Conventions

**Losses are positive.** Data are returns or P&L in any unit. By default the losses are the negative values, as for a long position. With \`tail\` set to \`"right"\` they are the large values, as for a short position or insurance claims. Either way, thresholds, strikes and results are loss sizes in the unit of the data: a fall of 2.4% is 0.024 on decimal returns and 2.4 on percentages. The shape ξ is positive for a heavy tail.

**\`p\` is the tail probability**, such as 0.01. Above 0.5 it is taken for a confidence level, so 0.99 gives the same result.

**The threshold** is where the fitted tail starts. It never depends on \`p\`, so formulas on the same data share one model. Only losses strictly above it are exceedances, and a fit needs 10.

| \`threshold\` | The tail is |
| --- | --- |
| omitted, blank or \`"auto"\` | the largest n^(2/3) of the n losses, rounded |
| a number | the losses above that size |
| \`"q95"\`, \`"q97.5"\` | the largest 5%, or 2.5%, of the losses, rounded. In the left tail, \`"q25"\` or lower is refused if it takes in gains |
| \`"k250"\` | the largest 250 |
| \`"eqd"\` | chosen by the expected quantile discrepancy of Murphy, Tawn and Varty |
| \`"ks"\` | chosen by the quantile distance of Danielsson and others |

When a rule gives a count k, the threshold is the next loss down, the (k+1)-th largest. Losses that all but tie with the threshold, as equal ticks of a price do, count as ties, and the threshold moves up to the largest of them. For a \`p\` too large to reach the tail, the figures come from the data's own distribution.

**Ranges spill.** Where an argument takes a range of values, the function answers for each cell, and a column set against a row gives the whole grid. One such formula is much faster than many single ones. Data in several columns are separate series and are never pooled. A single row is one series.

**Options** may be typed in any letter case. An argument in [brackets] can be left out, and a blank cell gives its default.

**Results repeat.** Simulations are seeded, so a formula gives the same number at every recalculation. No function is volatile.

**Errors explain themselves.** Select the cell to read the message. \`#VALUE!\` means that an argument must change, and says how. \`#N/A\` means that the figure does not exist, such as an unbounded limit, and says why. In a spilled result only the cells at fault are errors.

## How a range is read

A function sees only cell values, so it must sometimes infer what they are. Every inference follows four rules.

1. **What you say wins.** An argument, a flag or a pane setting is never overruled. A heading is your word too: a column headed "Loss", "Claim" or "Discharge" is not read as prices.
2. **A doubtful guess is never "ok".** A result with a status names the other reading, and the argument that selects it. A function that gives a bare number gives an error that says the same.
3. **No guess changes your data in silence.** A value is skipped only if it cannot be data, and a finding says so.
4. **Every route has the same guards.** What \`EVT.VAR\` refuses, the other functions, the pane, the command and the library refuse too. Where the cause is only a doubt, a result with a status is given with a finding instead.

You can overrule a guess in two ways. The tails \`"left as is"\` and \`"right as is"\` take the values exactly as they stand: no number is skipped, nothing is turned into returns, and neither prices nor a figure beyond a cap is refused. In \`EVT.RISK\` and \`EVT.CHECK\`, \`kind\` says whether the data are returns, prices or loss sizes. The portfolio functions, the GEV functions and \`EVT.ANNUAL.LOSS\` have no \`tail\`, so their messages name another fix.

\`EVT.INSPECT\` shows what was made of a range.

| In the range | What happens |
| --- | --- |
| Blanks, \`#N/A\`, and the texts \`NA\`, \`N/A\`, \`#N/A N/A\`, \`NaN\`, \`ND\`, \`None\`, \`null\`, \`-\`, \`.\` and the like | Skipped as missing. But desktop Excel from before 2024 sends a blank as 0, and Excel 2021 may fail a call on an \`#N/A\`. There, give the range as \`IFNA(IF(A2:A999="","",A2:A999),"")\`. **Check this Excel** in the pane tells which you have. |
| A code such as −99.99, −999, 9999 or 65535, far beyond the other values | Skipped as missing. Near the other values it is data, as −9.99 is among percent returns. If it could be either, it is kept with a finding, and a bare number is refused. |
| A value near either end that equals the sum or the count of the others, and lies beyond them; amounts in several currencies; or a last amount that cannot be read, such as \`$1.2m\` | Kept with a finding, and a bare number is refused. In a table, a total without a date is left out. |
| Returns or P&L that suddenly become 35 times larger or smaller, as from decimals to percent; or loss sizes that become 300 times larger or smaller, as from thousands to ones | Kept with a finding. A bare number is refused if the change lasts: from about row 40 or later to the end, or for one stretch of over 70 rows and over a tenth of the data, with a steady size on each side. Units that change back and forth several times give only the finding. Among loss sizes, only a lasting change is noticed, and very unequal claims can hide it. |
| Subtotals among the values | In a table, a row whose first filled cell labels it as a total gives a finding, or is refused if it lacks a date. A function that is given only the column of numbers cannot tell them from data, so leave them out. |
| Text above the first number or below the last | Skipped as titles and notes. |
| Numbers stored as text: \`1.25%\`, \`(1.25)\`, \`1,234.50\`, \`1.234,50\`, with or without a currency sign | Read. A column has one decimal mark, and is refused if its cells do not settle which. The mark groups thousands if ten or more texts like \`1,250\` stand beside several whole amounts like \`980\`. |
| Any other text, TRUE or FALSE, or another error among the numbers | Refused, with its row. |
| Zeros at either end, in a run that the rest of the series would give less than once in 1,000 | Skipped as blank cells or stale prices. In a portfolio, zeros are skipped only where the whole row is zero, but a long run in one column is that asset's short history. |
| Values that move like prices, yields or a running total | Refused: they need \`EVT.RETURNS\` first. Overlapping returns are returns. For the tail of the levels themselves, use a tail "as is". With the tail \`"right"\`, a price that stays in a narrow range can pass for loss sizes in a bare number, unless the range includes a heading such as "Close". |
| P&L that is added up and starts again each month, quarter or year | Refused, because its differences are wrong on the first day of each period: give the P&L of each day. It is known by a heading such as "MTD P&L", or by its dates. With neither, it passes for daily P&L. |
| No negative value, with \`tail\` left out | Refused. Prices need \`EVT.RETURNS\` first, and loss sizes need \`"right"\`. |
| Skewed positive values and a few negative ones, as in claims with refunds, with \`tail\` left out | Either tail could be meant, so a bare number is refused until you give \`tail\`. |
| A heading that says that gains are negative, such as "(Gain)/Loss", "Loss (+) / Gain (-)" or "P&L (positive = loss)" | \`EVT.RISK\` takes the right tail. A bare number is refused until you give \`tail\`. The portfolio functions refuse such a column. |

Dates may be Excel dates or text, such as \`1987-10-19\`, \`19-Oct-87\` or \`19/10/1987\`. A month or quarter, such as \`1987-10\`, \`198710\` or \`1987-Q4\`, stands for its first day. A column of years serves for yearly blocks. In a table, a column of dates is recognised by its heading or by its values, and Unix times count as dates. A column in which no date settles whether the day or the month comes first is refused. So is one that is in order only if day and month are swapped on the first 12 days of each month. Ranges pair up row by row before missing cells are dropped. Where order matters and no dates are given, the top row is the oldest. Many vendors put the newest first: give \`dates\` to \`EVT.RETURNS\` and again to the function that uses its result, or give the whole table to \`EVT.RISK\`. A formula cannot tell a 1904 workbook: there, give the dates as \`A2:A999+1462\`, and take 1,462 from a date in a result.

## Choosing a method

The argument \`method\` names a tail, or a volatility filter and a tail joined by +. A tail alone gives the long run's risk. A pair gives the next period's risk: the tail is fitted to the filter's residuals. Letter case, and spaces around the +, do not matter.

| You want | Method |
| --- | --- |
| The usual fit, as in the papers and in R | \`"mle"\`, the default |
| A VaR that is exceeded about as often as \`p\` says, from a short history or far in the tail | \`"predictive"\` |
| The losses as if there were no policy limit, where some of them reached it | \`"censored"\` |
| The next period's risk | \`"blend"\`, or \`"blend+predictive"\` from a short history or far in the tail |
| Filtered historical simulation | \`"garch+historical"\` or \`"ewma+historical"\` |

The filters are \`garch\`, \`gjr\`, \`ewma\` and \`blend\`, which is the mean over the other three. Any method without a filter can be the tail. A filter alone takes the tail \`mle\`, and \`"riskmetrics"\` is \`"ewma+normal"\`. Excel suggests only the commonest pairs as you type, and the others are read all the same.

## Findings

A finding is something that you should know before you quote a figure. \`EVT.CHECK\` lists them all, and each status cell, the task pane, \`evt report\` and the library show those that bear on their figures. A bare number cannot show one, so where the number is known to be nonsense it is an error with the cause.

| Topic | What was seen | What to do |
| --- | --- | --- |
| \`missing code\` | A number such as −99.99 lies far beyond the others. It is skipped, or kept if it may be a true value | Put \`#N/A\` in place of a code. To keep a true value, use a tail "as is" |
| \`jump\` | A value may be a typing error or a stock split, or some values seem to be in another unit. They are kept, and the date or row is named | Use adjusted prices, put the data in one unit, or correct the cell |
| \`gap\` | The dates skip over 15 days, and 6 times their usual long step; or their spacing changes, as from weekly to daily | Fill the gap, or use one side of it |
| \`zeros\` | Zeros at an end were skipped; or over 15% of the values, or a long run inside, are 0 and were kept; or a maximum is 0 | Give only the filled rows, or put \`#N/A\` in the empty ones |
| \`rounded\` | Most of the tail ties on a few ticks | Trust the figures to a tick, or use unrounded data |
| \`capped\` | The largest losses pile up at one value. A bare figure beyond that value is refused, and so is every figure of a fit that ends abruptly there, unless the method is \`"censored"\` | Use \`"censored"\` for the losses as if there were no cap, or \`"historical"\` for the losses as they were capped |
| \`ties\` | A fit by \`"censored"\` takes a second pile, below the cap, as exact | If that is a lower limit, fit the losses under each limit apart |
| \`order\` | The data are sorted by size, prices have no dates, or the rows may run newest first, as when another column counts down. Forecasts and clusters of sorted data are refused | Give the rows oldest first, or their dates |
| \`kind\` | The values could be read in another way, such as prices for loss sizes | Set \`kind\` or \`tail\`, as the message says |
| \`column\`, \`dates\`, \`header\` | Several columns could be meant, dates repeat, or the header is one name short | Give one series with its dates |
| \`table\`, \`total\` | A second table, or a row that is the sum of the others, was left out; or a total or subtotal was used as data | Give that table alone; label the total; delete subtotals |
| \`data\` | The amounts are in several currencies, or another fault that the message names | Follow the message |
| \`panel\` | A column of symbols, currencies, units, or debits and credits divides the rows. Symbols that share dates are refused | Give the rows of one symbol, in one unit and with their signs |
| \`history\` | One asset's short history or long gap leaves out rows of a portfolio; or the history of a stressed period starts after 2007 | Give the asset the weight 0, or give a longer history |
| \`overlap\` | The returns of a backtest overlap, so its tests reject too often | Test one-day returns, or returns that do not overlap |
| \`no var\`, \`no pnl\` | A day of the traffic light has no VaR, which counts as a breach; or no P&L, which counts as a holiday | Fill in the day, or leave out holidays |
| \`span\` | The dates have a long stretch without a value, or the span does not look like years | Correct a stray date, or give \`span\` as a number |
| \`counts\` | The yearly counts of losses vary more than the dispersion allows, or have a trend, so a year's VaR may be wrong; or the observed dispersion is uncertain | Set \`dispersion\` to \`"observed"\`. If the counts have a trend, use the recent years |
| \`blocks\` | A block is far shorter than the rest, or the largest loss lies in one that was dropped | Use shorter blocks, or a count of values |
| \`filter\` | A volatility filter has failed, so its forecast is refused or left out of a blend | Check the last values, or use another method |
| \`threshold\` | It takes in over a quarter of the data, or lies far below the large losses | Check its unit, or use \`"auto"\` |
| \`exceedances\` | Under 25 losses pass the threshold | Lower it, or give more data |
| \`fit\` | Anderson-Darling's test rejects the GPD at 5%, as it does one true GPD in 20; or the fit contradicts its data, and gives no figure | Raise the threshold, and compare in \`EVT.THRESHOLD.SCAN\` |
| \`shape\` | The shape is on a bound, below −0.5, or 1 or more, which \`"predictive"\` rules out. In \`EVT.STRESS\`, it is 0.7 or more | Look for a cap or stray values. In \`EVT.STRESS\`, use \`"predictive"\` |
| \`clusters\` | Large losses come in runs. It bears on intervals, not on estimates | Use the interval \`"robust"\` |
| \`extrapolation\` | \`p\` asks for a rarer loss than the data hold, or the fit is so uncertain that the predictive figures are much higher | Quote the interval with the estimate. Use the method \`"predictive"\` where the message names it |
| \`inside\` | \`p\` is too large to reach the tail, so VaR is the data's own quantile | Lower the threshold to use the model |
| \`interval\` | An interval is missing a limit, or its upper limit is at least 10 times its lower | Do not quote the estimate alone. Use a larger \`p\`, or give more data |
| \`horizon\` | The pane shows the FRTB's multiplier beside a stressed ES for 1 day | Set Days held to 10 |

## Limits

A call that is plainly beyond a limit is refused before the work starts, and one that is still computing at the time limit is stopped. Long calls run in the background and stop when Excel cancels them.

| In one call | At most |
| --- | --- |
| Cells in a range | ${grouped(limits.rangeCells)} |
| Series side by side | ${grouped(limits.series)} |
| Cells in a grid of results | ${grouped(limits.outputCells)} |
| Bootstrap samples | ${grouped(limits.samples)} |
| Monte Carlo draws | ${grouped(limits.draws)} |
| Computing time | ${limits.minutes} minutes |

Excel has limits of its own. On the web, a whole column such as \`A:A\` or a very large range can give \`#CALC!\`. Give only the filled rows, or use the task pane, which reads a range in pieces.
`.trim();
