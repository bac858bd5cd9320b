# What the scripts that try a command share. They work in a scratch folder.
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Runs a command, which must end with STATUS and print TEXT somewhere: expect STATUS TEXT COMMAND...
expect() {
    local status=0 said
    "${@:3}" >"$scratch/.said" 2>&1 </dev/null || status=$?
    said=$(<"$scratch/.said")
    if [[ $status != "$1" || $said != *"$2"* ]]; then
        printf '%s\nshould end with %s and print: %s\nIt ended with %s and printed:\n%s\n' \
            "${*:3}" "$1" "$2" $status "$said" >&2
        exit 1
    fi
}

# A file must have exactly these bytes, written as for printf: holds FILE BYTES
holds() {
    printf '%b' "$2" | cmp - "$1"
}
