package dialect

// SlashRunsCollapse makes the conversion of a path to forward slashes shorten
// every run of slashes to one, except a leading pair. Before, it halved them.
const SlashRunsCollapse = Feature(V4_0)
