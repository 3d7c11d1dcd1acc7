package network

import (
	"crypto/tls"
	"crypto/x509"
	"fmt"
)

func (t *transfer) tlsConfig() (*tls.Config, error) {
	config := &tls.Config{MinVersion: t.minimumTLS}
	if t.tlsVerify.IsSet() && !t.tlsVerify.IsOn() {
		config.InsecureSkipVerify = true
		return config, nil
	}
	var err error
	config.RootCAs, err = t.authorities()
	return config, err
}

// authorities returns the certificates to trust, or nil for the system's.
func (t *transfer) authorities() (*x509.CertPool, error) {
	pool := x509.NewCertPool()
	add := func(name string) bool {
		pem, err := t.h.ReadFile(name)
		return err == nil && pool.AppendCertsFromPEM(pem)
	}
	file := t.caFile
	if named := t.h.Env.Get("SSL_CERT_FILE"); file == "" && t.h.Exists(named) && !t.h.IsDir(named) {
		file = named
	}
	if file != "" {
		if !add(file) {
			return nil, failed(statusBadCAFile, fmt.Errorf("cannot read a certificate from %q", file))
		}
		return pool, nil
	}
	dir := t.h.Env.Get("SSL_CERT_DIR")
	if dir == "" || !t.h.IsDir(dir) {
		return nil, nil
	}
	entries, err := t.h.ReadDir(dir)
	if err != nil {
		return nil, failed(statusBadCAFile, err)
	}
	for _, entry := range entries {
		add(dir + "/" + entry.Name())
	}
	return pool, nil
}
