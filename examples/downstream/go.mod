module example.com/downstream

go 1.25.0

tool github.com/glxgen/glxgen/cmd/glxgen

// glxgen is not published, so this names a clone of it.
replace github.com/glxgen/glxgen => ../..

require github.com/ebitengine/purego v0.11.3

require (
	github.com/agnivade/levenshtein v1.2.1 // indirect
	github.com/antchfx/xmlquery v1.5.2 // indirect
	github.com/antchfx/xpath v1.3.9 // indirect
	github.com/dave/jennifer v1.7.1 // indirect
	github.com/glxgen/glxgen v0.0.0 // indirect
	github.com/gofrs/flock v0.13.0 // indirect
	github.com/golang/groupcache v0.0.0-20210331224755-41bb18bfe9da // indirect
	github.com/inconshreveable/mousetrap v1.1.0 // indirect
	github.com/spf13/cobra v1.10.2 // indirect
	github.com/spf13/pflag v1.0.9 // indirect
	golang.org/x/mod v0.36.0 // indirect
	golang.org/x/net v0.33.0 // indirect
	golang.org/x/sync v0.20.0 // indirect
	golang.org/x/sys v0.43.0 // indirect
	golang.org/x/text v0.37.0 // indirect
)
