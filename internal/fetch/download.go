package fetch

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"strconv"
	"time"

	"github.com/glxgen/glxgen/registry"
)

const (
	attempts     = 4
	maxRedirects = 10
	maxPause     = time.Minute
)

var (
	errNotFound  = errors.New("404 Not Found; check the tag or commit, and any mirror's layout")
	errTooLarge  = fmt.Errorf("it is larger than %d MiB", registry.MaxSize>>20)
	errRedirects = errors.New("too many redirects")
	errDowngrade = errors.New("redirected from https to plain http")
)

// The default transport honours HTTPS_PROXY, HTTP_PROXY and NO_PROXY.
var client = &http.Client{CheckRedirect: func(request *http.Request, earlier []*http.Request) error {
	switch {
	case len(earlier) >= maxRedirects:
		return errRedirects
	case earlier[len(earlier)-1].URL.Scheme == "https" && request.URL.Scheme != "https":
		return errDowngrade
	}
	return nil
}}

// A statusError is an answer other than the file.
type statusError struct {
	code       int
	retryAfter time.Duration
}

func (e statusError) Error() string {
	text := fmt.Sprintf("%d %s", e.code, http.StatusText(e.code))
	if e.retryAfter > maxPause {
		text += fmt.Sprintf("; the server asks to wait %v", e.retryAfter)
	}
	return text
}

// download returns the body at address, trying again after a failure that may pass.
func download(ctx context.Context, name string, address *url.URL, options Options) ([]byte, error) {
	for attempt := 1; ; attempt++ {
		content, err := get(ctx, name, address, options)
		if err == nil {
			return content, nil
		}
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		atLeast, worthIt := worthRetrying(err)
		if !worthIt {
			return nil, err
		}
		if attempt == attempts {
			return nil, fmt.Errorf("%w (%d attempts)", err, attempts)
		}
		pause := max(atLeast, options.RetryDelay<<(attempt-1))
		options.Progress.note(name, fmt.Sprintf("%v; trying again in %v", err, pause))
		select {
		case <-time.After(pause):
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
}

// worthRetrying reports whether err may pass, and the pause that the server asked for.
func worthRetrying(err error) (time.Duration, bool) {
	var status statusError
	var certificate *tls.CertificateVerificationError
	var lookup *net.DNSError
	switch {
	case errors.As(err, &status):
		passing := status.code == http.StatusRequestTimeout || status.code == http.StatusTooManyRequests ||
			status.code >= http.StatusInternalServerError && status.code != http.StatusNotImplemented
		return status.retryAfter, passing && status.retryAfter <= maxPause
	case errors.As(err, &certificate):
		return 0, false
	case errors.As(err, &lookup):
		return 0, !lookup.IsNotFound
	}
	for _, lasting := range []error{errNotFound, errTooLarge, errRedirects, errDowngrade, http.ErrSchemeMismatch} {
		if errors.Is(err, lasting) {
			return 0, false
		}
	}
	return 0, true
}

// get makes one attempt, and words its failure for the user.
func get(ctx context.Context, name string, address *url.URL, options Options) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, options.Timeout)
	defer cancel()
	content, err := request(ctx, name, address, options.Progress)
	var withAddress *url.Error
	switch {
	case err == nil:
		return content, nil
	case ctx.Err() != nil:
		return nil, fmt.Errorf("not finished within the --timeout of %v", options.Timeout)
	case errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, io.EOF):
		return nil, errors.New("the connection was cut")
	case errors.As(err, &withAddress):
		return nil, withAddress.Err
	}
	return nil, err
}

func request(ctx context.Context, name string, address *url.URL, progress *Progress) ([]byte, error) {
	query, err := http.NewRequestWithContext(ctx, http.MethodGet, address.String(), nil)
	if err != nil {
		return nil, err
	}
	query.Header.Set("User-Agent", "glxgen")
	response, err := client.Do(query)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	switch {
	case response.StatusCode == http.StatusNotFound:
		return nil, errNotFound
	case response.StatusCode != http.StatusOK:
		return nil, statusError{response.StatusCode, retryAfter(response.Header.Get("Retry-After"))}
	case response.ContentLength > registry.MaxSize:
		return nil, errTooLarge
	}
	counter := &meter{progress: progress, name: name, total: response.ContentLength}
	defer progress.showLive("")
	content, err := io.ReadAll(io.TeeReader(io.LimitReader(response.Body, registry.MaxSize+1), counter))
	if len(content) > registry.MaxSize {
		return nil, errTooLarge
	}
	return content, err
}

// retryAfter reads the header's two forms: seconds, and a date.
func retryAfter(header string) time.Duration {
	if seconds, err := strconv.ParseUint(header, 10, 32); err == nil {
		return time.Duration(seconds) * time.Second
	}
	if date, err := http.ParseTime(header); err == nil {
		return time.Until(date).Round(time.Second)
	}
	return 0
}
