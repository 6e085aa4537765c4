# Needs Go, Node 20 or later, and make.

.PHONY: build run test lint site serve bench clean

WASM := GOOS=js GOARCH=wasm
TOOLCHAINS := jsbridge/test/toolchains

## Builds the npm package into dist/.
build: node_modules/.package-lock.json
	@node jsbridge/build/index.js

## Solves a simulated GNSS ambiguity problem through the JavaScript API.
run: build
	@node examples/gnss.js

## Runs every test. The browser tests use the Chromium in $CHROMIUM or on the PATH, or else download one.
## They run in Firefox too, if $FIREFOX or the PATH has one.
test: site $(TOOLCHAINS)/node_modules/.package-lock.json
	node jsbridge/test/chromium.js
	go test -timeout 30m ./...
	node --test --test-concurrency=1 jsbridge/test/*.test.js $(TOOLCHAINS)/*.test.js www/test/*.test.js bench/test/*.test.js

## Runs the linters on all code, and the type checker on the source.
lint: build
	@unformatted=$$(gofmt -l $$(git ls-files --cached --others --exclude-standard '*.go')); \
		test -z "$$unformatted" || { echo "Run gofmt -w on:" $$unformatted; exit 1; }
	go vet ./...
	$(WASM) go vet ./...
	staticcheck=$$(go tool -modfile=.ci/tools.mod -n staticcheck) && $$staticcheck ./... && $(WASM) $$staticcheck ./...
	npx prettier --check --log-level warn .
	npx eslint --max-warnings 0 .
	npx tsc -p jsbridge
	npx tsc -p www
	npx tsc -p bench
	npx tsc -p .

## Writes the demo site to www/dist/.
site: build
	@node www/build.js

## Serves the demo site on this machine.
serve: site
	@node www/serve.js

## Measures convic beside other solvers, and writes the figures for docs/.
bench: build $(TOOLCHAINS)/node_modules/.package-lock.json
	node bench/run.mjs

clean:
	rm -rf dist www/dist

# The package's own `prepare` script is the build, which has its rule above.
node_modules/.package-lock.json: package-lock.json
	npm ci --ignore-scripts --no-audit --no-fund

# Only the tests and benchmarks need these, and they are large.
$(TOOLCHAINS)/node_modules/.package-lock.json: $(TOOLCHAINS)/package-lock.json
	cd $(TOOLCHAINS) && npm ci --ignore-scripts --no-audit --no-fund
