//go:build !windows

package rounds

import "time"

var started = time.Now()

func seconds() float64 { return time.Since(started).Seconds() }
