# Reads Cortex-M4F assembly, where each f64 operation is a call of __aeabi_d... or __aeabi_...2d. Fails
# unless the function that `name` matches multiplies in f32, and uses f64 only to narrow a rare value.
/^[_a-zA-Z][^ \t]*:$/ { is_inside = $0 ~ name }
is_inside && /vmul\.f32/ { products++ }
is_inside && $1 ~ /^bl?$/ {
  if ($2 ~ /rare.*attempt/) rare++
  else if ($2 == "__aeabi_d2f") narrowings++
  else if ($2 ~ /^__aeabi_(d|.*2d$)/) doubles++
}

END {
  print name ": " products + 0 " products in f32, and " doubles + 0 " operations in f64"
  exit !products || doubles || narrowings > rare
}
