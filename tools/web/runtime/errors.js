// SPDX-License-Identifier: GPL-2.0
/* Errors, between JavaScript's names and WASI's numbers. */

/* In the order of their numbers. */
const NAMES = `- E2BIG EACCES EADDRINUSE EADDRNOTAVAIL EAFNOSUPPORT EAGAIN EALREADY EBADF EBADMSG EBUSY
	ECANCELED ECHILD ECONNABORTED ECONNREFUSED ECONNRESET EDEADLK EDESTADDRREQ EDOM EDQUOT EEXIST
	EFAULT EFBIG EHOSTUNREACH EIDRM EILSEQ EINPROGRESS EINTR EINVAL EIO EISCONN EISDIR ELOOP EMFILE
	EMLINK EMSGSIZE EMULTIHOP ENAMETOOLONG ENETDOWN ENETRESET ENETUNREACH ENFILE ENOBUFS ENODEV ENOENT
	ENOEXEC ENOLCK ENOLINK ENOMEM ENOMSG ENOPROTOOPT ENOSPC ENOSYS ENOTCONN ENOTDIR ENOTEMPTY
	ENOTRECOVERABLE ENOTSOCK ENOTSUP ENOTTY ENXIO EOVERFLOW EOWNERDEAD EPERM EPIPE EPROTO
	EPROTONOSUPPORT EPROTOTYPE ERANGE EROFS ESPIPE ESRCH ESTALE ETIMEDOUT ETXTBSY EXDEV`.split(/\s+/);

/** @param {string} code */
export const failure = code => Object.assign(new Error(code), { code });

/**
 * @param {unknown} error
 * @returns {string | undefined} unless it is no failure of a call
 */
export function codeOf(error) {
	return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

/**
 * Anything but the failure of a call is thrown on.
 * @param {unknown} error
 */
export function numberOf(error) {
	const code = codeOf(error);

	if (!code) throw error;
	return NAMES.indexOf(NAMES.includes(code) ? code : "EIO");
}

/** Thrown through the C code when the program ends. */
export class Exit {
	/** @param {number} status */
	constructor(status) {
		this.status = status;
	}
}

/**
 * @template T
 * @param {() => T} call
 * @returns {T | undefined} nothing if the system refuses it
 */
export function attempt(call) {
	try {
		return call();
	} catch (error) {
		if (!codeOf(error)) throw error;
		return undefined;
	}
}
