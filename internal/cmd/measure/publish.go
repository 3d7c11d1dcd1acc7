package main

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
)

// The table stands between these lines of the page.
const (
	tableStart = "<!-- measured: start -->\n"
	tableEnd   = "<!-- measured: end -->\n"
)

func publish(results []result, page, chartFile string) error {
	slices.SortFunc(results, func(a, b result) int { return cmp.Compare(b.speedUp(b.compiled), a.speedUp(a.compiled)) })
	text, err := os.ReadFile(page)
	if err != nil {
		return err
	}
	before, rest, _ := strings.Cut(string(text), tableStart)
	_, after, found := strings.Cut(rest, tableEnd)
	if !found {
		return fmt.Errorf("%s has no place for the table", page)
	}
	if err := os.WriteFile(page, []byte(before+tableStart+table(results)+tableEnd+after), 0o666); err != nil {
		return err
	}
	return os.WriteFile(chartFile, []byte(chart(results)), 0o666)
}

func times(ratio float64) string {
	if ratio < 10 {
		return fmt.Sprintf("%.1f×", ratio)
	}
	return fmt.Sprintf("%.0f×", ratio)
}

func (r result) row() string {
	return fmt.Sprintf("| `%s` | %.1f | %.1f | %s | %s | %s |", r.name, r.cmake.elapsed.Seconds()*1e3, r.compiled.elapsed.Seconds()*1e3,
		times(r.speedUp(r.compiled)), times(r.speedUp(r.evaluated)), r.about)
}

func table(results []result) string {
	var text strings.Builder
	text.WriteString("| Script | CMake, ms | Compiled, ms | Compiled | `cm2go -P` | What it does |\n| --- | ---: | ---: | ---: | ---: | --- |\n")
	var compiled, evaluated float64
	for _, r := range results {
		text.WriteString(r.row() + "\n")
		compiled += math.Log(r.speedUp(r.compiled)) / float64(len(results))
		evaluated += math.Log(r.speedUp(r.evaluated)) / float64(len(results))
	}
	fmt.Fprintf(&text, "| Geometric mean | | | **%s** | %s | |\n", times(math.Exp(compiled)), times(math.Exp(evaluated)))
	return text.String()
}

// chart draws a bar for each script, on a logarithmic scale that starts at 1×.
func chart(results []result) string {
	const left, top, rowHeight, decade, decades = 110, 52, 22, 160, 3
	bottom := top + rowHeight*len(results)
	x := func(ratio float64) float64 { return left + decade*math.Log10(ratio) }
	var svg strings.Builder
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="12">
<rect width="100%%" height="100%%" fill="white"/>
<text x="%d" y="20" font-size="14" font-weight="bold">Times faster than cmake -P</text>
<text x="%[3]d" y="38" fill="#555">Bars: compiled. Dots: cm2go -P. Logarithmic scale.</text>
`, left+decade*decades+110, bottom+26, left)
	for power := range decades + 1 {
		ratio := math.Pow10(power)
		fmt.Fprintf(&svg, `<path d="M%.0f %d V%d" stroke="#ccc"/><text x="%.0[1]f" y="%[4]d" text-anchor="middle" fill="#555">%.0f×</text>`+"\n",
			x(ratio), top-4, bottom, bottom+16, ratio)
	}
	for i, r := range results {
		middle, ratio := top+rowHeight*i+rowHeight/2, r.speedUp(r.compiled)
		fmt.Fprintf(&svg, `<text x="%d" y="%d" text-anchor="end">%s</text>`, left-12, middle+4, r.name)
		fmt.Fprintf(&svg, `<path d="M%d %d H%.1f" stroke="#4c9ad4" stroke-width="14"/>`, left, middle, x(ratio))
		fmt.Fprintf(&svg, `<circle cx="%.1f" cy="%d" r="3.5" fill="#222"/>`, x(r.speedUp(r.evaluated)), middle)
		fmt.Fprintf(&svg, `<text x="%.1f" y="%d">%s</text>`+"\n", x(max(ratio, r.speedUp(r.evaluated), 1))+8, middle+4, times(ratio))
	}
	return svg.String() + "</svg>\n"
}
