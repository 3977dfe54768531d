# A web search engine of 640 nodes. It has no lookahead, so exact parallel runs are slow: see docs/modelling/parallel.md.
model: search-engine
sync: {mode: approximate, window: dynamic}
parameters:
  layout: [32, 32, 4, 16, 30]
  queries: 100000
