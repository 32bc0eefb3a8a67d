package binding

import (
	"slices"

	"github.com/glxgen/glxgen/internal/overrides"
)

var (
	failureSources = map[overrides.ErrorSource]Failure{overrides.GetLastError: LastError, overrides.EGLGetError: EGLError}
	failureSigns   = map[overrides.Sign]FailureSign{
		overrides.Zero: OnZero, overrides.ZeroWithCode: OnZeroWithCode, overrides.MinusOne: OnMinusOne, overrides.ErrorCode: OnErrorCode,
	}
)

func (c *commandBinder) failure() overrides.Failure {
	if c.index.API.Errors == overrides.NoErrorSource {
		return overrides.Failure{}
	}
	return overrides.FailureOf(c.definition.Name, c.returned.boolean || c.returned.handle || c.returned.pointers() > 0)
}

// decideFailure decides how a method fails, and drops a result that says no more than its error does.
func (c *commandBinder) decideFailure(method *Method, sign overrides.Sign) {
	method.Result = c.result
	switch {
	case c.index.API.IsStatus(c.definition.Result.Base) && c.returned.pointers() == 0:
		method.Failure = NegativeResult
		if !c.hasOtherSuccess(method.Params) {
			method.Result.Role = Null
		}
	case sign != overrides.NoSign:
		method.Failure, method.FailsOn = failureSources[c.index.API.Errors], failureSigns[sign]
		if c.result.Role == Bool || sign == overrides.ErrorCode {
			method.Result.Role = Null
		}
	}
}

func errorResultOf(method *Method) ErrorResult {
	switch {
	case method.Result.Role == Null || method.Failure == CannotFail:
		return ZeroOnError
	case method.Failure == NegativeResult:
		return UnknownStatusOnError
	case method.FailsOn == OnMinusOne:
		return MinusOneOnError
	}
	return ZeroOnError
}

// hasOtherSuccess does not count VK_INCOMPLETE where the method retries on it.
func (c *commandBinder) hasOtherSuccess(params []Param) bool {
	status, retries := c.index.API.Status, hasRole(params, ListLength)
	return slices.ContainsFunc(c.definition.SuccessCodes, func(code string) bool {
		return code != status.Success && (code != status.Incomplete || !retries)
	})
}

// checkedForm reports failures rightly where the plain method cannot, because its signature is released.
func (c *commandBinder) checkedForm() (Method, bool) {
	failure := c.failure()
	answersFalse := failure.Sign == overrides.ZeroWithCode && c.result.Role == Bool
	if failure.Sign == failure.Plain && !answersFalse {
		return Method{}, false
	}
	form := c.plain.clone()
	c.decideFailure(&form, failure.Sign)
	if answersFalse {
		form.Result = c.result
	}
	if failure.Plain == overrides.Zero {
		c.plain.Deprecation = "it gives an error for a false that is no failure. Use " + c.plain.Name + checkedSuffix + "."
	}
	return form, true
}
