- id: acn-check
  name: acn check
  description: Find false equations between maps, and faulty words, in LaTeX, Markdown and lists.
  entry: acn check --skip-data
  language: rust
  files: '(?i)\.(acn|tex|ltx|rnw|md|markdown|qmd|rmd|mdx)$'

- id: acn-fmt
  name: acn fmt
  description: Rewrite attractor-cycle words in canonical form.
  entry: acn fmt --write --skip-data
  language: rust
  files: '(?i)\.(acn|tex|ltx|rnw|md|markdown|qmd|rmd|mdx)$'
