// Package common is copied into every generated package.
package common
